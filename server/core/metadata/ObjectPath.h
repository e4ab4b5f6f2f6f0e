#pragma once

#include "server/surface/Payloads.h"

#include <optional>

namespace Countersign {

enum class ObjectType { Database, Schema, Table, View, Column, Index, Sequence };

QList<ObjectType> allObjectTypes();
// "database", "schema" and so on, as in search_metadata.
QString objectTypeName(ObjectType type);
// The same, but "logical-database" and "logical-table", as in resources.
QString objectScopeName(ObjectType type);

// Where a metadata object is. With an empty name, it stands for the list of such objects.
struct ObjectPath
{
    ObjectType type = ObjectType::Database;
    // The parts that apply, the object's own included; the others are empty.
    QString database;
    QString schema;
    QString table;
    QString view;
    QString name;

    ObjectPath child(ObjectType childType, const QString &childName = {}) const;
    bool isList() const { return name.isEmpty(); }

    QString uri() const;
    // An object's list, or the object that a list belongs to. The list of databases has none.
    std::optional<Hint> parentHint() const;
    // The lists below an object.
    QList<Hint> childHints(bool withSequences) const;
};

} // namespace Countersign
