#include "server/core/metadata/ObjectPath.h"

#include "server/base/Literals.h"

namespace Countersign {

namespace {

QString collectionName(ObjectType type)
{
    return type == ObjectType::Index ? u"indexes"_s : objectTypeName(type) + u's';
}

// The objects on the way to a path, from its database down, without the path's own.
QList<std::pair<ObjectType, QString>> ancestorsOf(const ObjectPath &path)
{
    QList<std::pair<ObjectType, QString>> ancestors{{ObjectType::Database, path.database},
                                                    {ObjectType::Schema, path.schema},
                                                    {ObjectType::Table, path.table},
                                                    {ObjectType::View, path.view}};
    ancestors.removeIf(
        [&path](const auto &each) { return each.first == path.type || each.second.isEmpty(); });
    return ancestors;
}

QStringList segmentsOf(const ObjectPath &path)
{
    QStringList segments;
    const auto ancestors = ancestorsOf(path);
    for (const auto &[type, name] : ancestors)
        segments << collectionName(type) << name;
    segments << collectionName(path.type);
    if (!path.isList())
        segments << path.name;
    return segments;
}

} // namespace

QList<ObjectType> allObjectTypes()
{
    return {ObjectType::Database, ObjectType::Schema, ObjectType::Table,   ObjectType::View,
            ObjectType::Column,   ObjectType::Index,  ObjectType::Sequence};
}

QString objectTypeName(ObjectType type)
{
    static const QStringList names{u"database"_s, u"schema"_s, u"table"_s,   u"view"_s,
                                   u"column"_s,   u"index"_s,  u"sequence"_s};
    return names.at(static_cast<int>(type));
}

QString objectScopeName(ObjectType type)
{
    const bool logical = type == ObjectType::Database || type == ObjectType::Table;
    return logical ? u"logical-"_s + objectTypeName(type) : objectTypeName(type);
}

ObjectPath ObjectPath::child(ObjectType childType, const QString &childName) const
{
    ObjectPath path = *this;
    path.type = childType;
    path.name = childName;
    if (childType == ObjectType::Database)
        path.database = childName;
    else if (childType == ObjectType::Schema)
        path = {childType, database, childName, {}, {}, childName};
    else if (childType == ObjectType::Table)
        path.table = childName;
    else if (childType == ObjectType::View)
        path.view = childName;
    return path;
}

QString ObjectPath::uri() const
{
    return resourceUri(segmentsOf(*this));
}

std::optional<Hint> ObjectPath::parentHint() const
{
    QStringList segments = segmentsOf(*this);
    segments.removeLast();
    if (segments.isEmpty())
        return std::nullopt;
    const ObjectType kind = isList() ? ancestorsOf(*this).constLast().first : type;
    return Hint{resourceUri(segments), objectScopeName(kind), Hint::Purpose::InspectParent,
                isList() ? u"What this list belongs to."_s : u"The list that holds it."_s};
}

QList<Hint> ObjectPath::childHints(bool withSequences) const
{
    QList<ObjectType> children;
    if (type == ObjectType::Database)
        children = {ObjectType::Schema};
    else if (type == ObjectType::Schema)
        children = {ObjectType::Table, ObjectType::View};
    else if (type == ObjectType::Table)
        children = {ObjectType::Column, ObjectType::Index};
    else if (type == ObjectType::View)
        children = {ObjectType::Column};
    if (type == ObjectType::Schema && withSequences)
        children.append(ObjectType::Sequence);

    QList<Hint> hints;
    for (const ObjectType each : std::as_const(children)) {
        hints.append({child(each).uri(), objectScopeName(each), Hint::Purpose::InspectDetail,
                      u"Its %1."_s.arg(collectionName(each))});
    }
    return hints;
}

} // namespace Countersign
