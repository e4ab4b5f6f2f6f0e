#include "server/base/Literals.h"
#include "server/descriptor/DescriptorSource.h"
#include "server/descriptor/Descriptors.h"
#include "server/descriptor/UriTemplate.h"

#include <QCborArray>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>

namespace Countersign {
namespace {

constexpr int defaultCompletionValues = 50;
constexpr int maxCompletionValues = 100;

constexpr QCborValue::Type text = QCborValue::String;
constexpr QCborValue::Type flag = QCborValue::True;
constexpr QCborValue::Type number = QCborValue::Integer;
constexpr QCborValue::Type list = QCborValue::Array;
constexpr QCborValue::Type map = QCborValue::Map;
constexpr QCborValue::Type anything = QCborValue::Undefined;
constexpr bool mandatory = true;

struct Key
{
    QStringView name;
    QCborValue::Type type;
    bool isMandatory = false;
};

enum class SchemaRole { Input, Output };

void setDefault(QCborMap &entry, const QString &key, const QCborValue &value)
{
    if (!entry.contains(key))
        entry.insert(key, value);
}

QCborMap prefixed(const QCborMap &meta)
{
    QCborMap result;
    for (const auto &[key, value] : meta) {
        const QString name = key.toString();
        result.insert(name.contains(u'/') ? name : metaKey(name), value);
    }
    return result;
}

QString publishedName(const QString &metadataKey)
{
    if (metadataKey == u"relatedResources")
        return u"related-resource-uris"_s;
    static const QRegularExpression capital(u"([A-Z])"_s);
    return QString(metadataKey).replace(capital, u"-\\1"_s).toLower();
}

// Checks one file and fills in its defaults. It goes on after a mistake, to report them all.
class Checker
{
public:
    explicit Checker(const QString &path)
        : m_folder(QFileInfo(path).dir())
    {
    }

    QCborMap check(const QCborMap &document)
    {
        checkKeys(document, u"the file"_s,
                  {{u"tools", list},
                   {u"resources", list},
                   {u"resourceTemplates", list},
                   {u"prompts", list},
                   {u"completionTargets", list},
                   {u"resourceNavigation", list}});
        QCborMap result;
        const auto section = [&](const QString &key, const QString &into, auto checkEntry) {
            QCborArray checked = result.value(into).toArray();
            const QCborArray entries = document.value(key).toArray();
            for (const auto &entry : entries)
                checked.append((this->*checkEntry)(entry.toMap()));
            result.insert(into, checked);
        };
        section(u"tools"_s, u"tools"_s, &Checker::tool);
        section(u"resources"_s, u"resources"_s, &Checker::resource);
        section(u"resourceTemplates"_s, u"resources"_s, &Checker::resource);
        section(u"prompts"_s, u"prompts"_s, &Checker::prompt);
        section(u"completionTargets"_s, u"completionTargets"_s, &Checker::completionTarget);
        section(u"resourceNavigation"_s, u"resourceNavigation"_s, &Checker::navigation);

        const QStringList duplicates = descriptorsFromCompiled(result).duplicates();
        for (const QString &duplicate : duplicates)
            report(duplicate, u"is described twice"_s);
        return result;
    }

    const QStringList &problems() const { return m_problems; }

private:
    void report(const QString &place, const QString &problem)
    {
        m_problems.append(place + u": "_s + problem);
    }

    void checkKeys(const QCborMap &entry, const QString &place, std::initializer_list<Key> keys)
    {
        for (const auto &[name, value] : entry) {
            const QString written = name.toString();
            const auto *key = std::ranges::find(keys, QStringView(written), &Key::name);
            const QCborValue::Type type = value.isBool() ? flag : value.type();
            if (key == keys.end())
                report(place, u"unknown key \"%1\""_s.arg(written));
            else if (key->type != anything && key->type != type)
                report(place, u"\"%1\" has the wrong type"_s.arg(written));
        }
        for (const Key &key : keys) {
            if (key.isMandatory && !entry.contains(key.name.toString()))
                report(place, u"\"%1\" is missing"_s.arg(key.name));
        }
    }

    void checkInputKeywords(const QCborMap &schema, const QString &place)
    {
        checkKeys(schema, place,
                  {{u"type", text},
                   {u"title", text},
                   {u"description", text},
                   {u"default", anything},
                   {u"examples", list},
                   {u"enum", list},
                   {u"minimum", anything},
                   {u"maximum", anything},
                   {u"maxLength", number},
                   {u"items", map},
                   {u"properties", map},
                   {u"required", list},
                   {u"additionalProperties", anything}});
        const QCborMap properties = schema.value(u"properties"_s).toMap();
        const QCborArray required = schema.value(u"required"_s).toArray();
        for (const auto &name : required) {
            if (!properties.contains(name.toString()))
                report(place, u"\"%1\" is required but not a property"_s.arg(name.toString()));
        }
    }

    QCborMap schema(const QCborValue &written, const QString &place, SchemaRole role)
    {
        static const QCborArray typeNames{u"string"_s, u"integer"_s, u"number"_s, u"boolean"_s,
                                          u"array"_s,  u"object"_s,  u"null"_s};
        if (!written.isMap())
            report(place, u"a schema must be a map"_s);
        QCborMap result = written.toMap();
        if (role == SchemaRole::Input)
            checkInputKeywords(result, place);

        const QCborValue type = result.value(u"type"_s);
        const QCborArray types = type.isArray() ? type.toArray() : QCborArray{type};
        for (const auto &name : types) {
            if (!name.isUndefined() && !typeNames.contains(name))
                report(place, u"unknown type %1"_s.arg(name.toDiagnosticNotation()));
        }
        if (type.toString() == u"array" && role == SchemaRole::Output)
            setDefault(result, u"items"_s, QCborMap());
        else if (type.toString() == u"array" && !result.contains(u"items"_s))
            report(place, u"an array needs \"items\""_s);
        if (type.toString() == u"object")
            setDefault(result, u"properties"_s, QCborMap());
        checkSubschemas(result, place, role);
        return result;
    }

    void checkSubschemas(QCborMap &parent, const QString &place, SchemaRole role)
    {
        for (const QString &key : {u"items"_s, u"additionalProperties"_s}) {
            if (parent.value(key).isMap())
                parent.insert(key, schema(parent.value(key), place + u'.' + key, role));
        }
        if (!parent.contains(u"properties"_s))
            return;
        QCborMap checked;
        const QCborMap properties = parent.value(u"properties"_s).toMap();
        for (const auto &[name, value] : properties)
            checked.insert(name, schema(value, place + u'.' + name.toString(), role));
        parent.insert(u"properties"_s, checked);
    }

    void checkRootSchema(QCborMap &tool, const QString &key, const QString &place, SchemaRole role)
    {
        QCborMap root = tool.value(key).toMap();
        setDefault(root, u"type"_s, u"object"_s);
        if (role == SchemaRole::Input)
            setDefault(root, u"additionalProperties"_s, false);
        if (root.value(u"type"_s).toString() != u"object")
            report(place, u"%1 must be of type object"_s.arg(key));
        tool.insert(key, schema(root, place + u' ' + key, role));
    }

    QCborMap tool(QCborMap entry)
    {
        static const QRegularExpression validName(u"\\A[A-Za-z0-9_.-]{1,64}\\z"_s);
        const QString name = entry.value(u"name"_s).toString();
        const QString place = u"tool "_s + name;
        checkKeys(entry, place,
                  {{u"name", text, mandatory},
                   {u"title", text, mandatory},
                   {u"description", text, mandatory},
                   {u"inputSchema", map, mandatory},
                   {u"outputSchema", map, mandatory},
                   {u"annotations", map, mandatory},
                   {u"runtime", map},
                   {u"meta", map}});
        if (!validName.match(name).hasMatch())
            report(place, u"a name has 1 to 64 letters, digits and \"_.-\""_s);
        checkKeys(entry.value(u"runtime"_s).toMap(), place + u" runtime"_s,
                  {{u"workflowRole", text}, {u"sideEffectScope", list}});

        QCborMap annotations = entry.value(u"annotations"_s).toMap();
        checkKeys(annotations, place + u" annotations"_s,
                  {{u"title", text},
                   {u"readOnlyHint", flag, mandatory},
                   {u"destructiveHint", flag, mandatory},
                   {u"idempotentHint", flag, mandatory},
                   {u"openWorldHint", flag, mandatory}});
        setDefault(annotations, u"title"_s, entry.value(u"title"_s));
        entry.insert(u"annotations"_s, annotations);
        entry.insert(u"meta"_s, prefixed(entry.value(u"meta"_s).toMap()));
        checkRootSchema(entry, u"inputSchema"_s, place, SchemaRole::Input);
        checkRootSchema(entry, u"outputSchema"_s, place, SchemaRole::Output);
        return entry;
    }

    QCborMap resource(QCborMap entry)
    {
        if (entry.contains(u"uriTemplate"_s))
            entry.insert(u"uri"_s, entry.take(u"uriTemplate"_s));
        const QString uri = entry.value(u"uri"_s).toString();
        const QString place = u"resource "_s + uri;
        checkKeys(entry, place,
                  {{u"uri", text, mandatory},
                   {u"name", text, mandatory},
                   {u"title", text},
                   {u"description", text, mandatory},
                   {u"mimeType", text},
                   {u"annotations", map},
                   {u"shardingSphereMetadata", map},
                   {u"meta", map}});
        checkKeys(entry.value(u"annotations"_s).toMap(), place + u" annotations"_s,
                  {{u"audience", list}, {u"priority", anything}, {u"lastModified", text}});
        const UriTemplate pattern(uri);
        if (!pattern.isValid())
            report(place, u"each variable must be a whole segment with a name of its own"_s);
        m_completable.insert(uri, pattern.variables());

        const QCborMap metadata = entry.take(u"shardingSphereMetadata"_s).toMap();
        checkKeys(metadata, place + u" shardingSphereMetadata"_s,
                  {{u"uriVariables", list},
                   {u"resourceKind", text},
                   {u"objectScope", text},
                   {u"feature", text},
                   {u"relatedTools", list},
                   {u"relatedResources", list},
                   {u"useBefore", anything}});
        QCborMap meta = entry.value(u"meta"_s).toMap();
        for (const auto &[key, value] : metadata)
            meta.insert(publishedName(key.toString()), value);
        entry.insert(u"meta"_s, prefixed(meta));
        setDefault(entry, u"mimeType"_s, u"application/json"_s);
        return entry;
    }

    QString promptText(const QCborMap &entry, const QString &place)
    {
        if (entry.contains(u"template"_s))
            return entry.value(u"template"_s).toString();
        const QCborMap binding = entry.value(u"binding"_s).toMap();
        checkKeys(binding, place + u" binding"_s, {{u"templateResource", text, mandatory}});
        QFile file(m_folder.filePath(binding.value(u"templateResource"_s).toString()));
        if (!file.open(QIODevice::ReadOnly | QIODevice::Text)) {
            report(place, u"cannot read the template %1"_s.arg(file.fileName()));
            return {};
        }
        return QString::fromUtf8(file.readAll());
    }

    QCborMap prompt(QCborMap entry)
    {
        const QString name = entry.value(u"name"_s).toString();
        const QString place = u"prompt "_s + name;
        checkKeys(entry, place,
                  {{u"name", text, mandatory},
                   {u"title", text},
                   {u"description", text, mandatory},
                   {u"arguments", list},
                   {u"template", text},
                   {u"binding", map},
                   {u"meta", map}});
        QStringList names;
        const QCborArray arguments = entry.value(u"arguments"_s).toArray();
        for (const auto &argument : arguments) {
            checkKeys(
                argument.toMap(), place + u" argument"_s,
                {{u"name", text, mandatory}, {u"title", text}, {u"description", text}, {u"required", flag}});
            names.append(argument.toMap().value(u"name"_s).toString());
        }
        m_completable.insert(name, names);

        const QString body = promptText(entry, place);
        fillSlots(body, [&](const QString &slot) {
            if (!names.contains(slot))
                report(place, u"the template uses {{%1}}, which is not an argument"_s.arg(slot));
            return QString();
        });
        entry.insert(u"template"_s, body);
        entry.insert(u"meta"_s, prefixed(entry.value(u"meta"_s).toMap()));
        return entry;
    }

    QCborMap completionTarget(QCborMap entry)
    {
        const QString reference = entry.value(u"reference"_s).toString();
        const QString place = u"completion target "_s + reference;
        checkKeys(entry, place,
                  {{u"referenceType", text, mandatory},
                   {u"reference", text, mandatory},
                   {u"arguments", list},
                   {u"maxValues", number},
                   {u"meta", map}});
        const QString type = reference.contains(u"://") ? u"resource"_s : u"prompt"_s;
        if (entry.value(u"referenceType"_s).toString() != type || !m_completable.contains(reference))
            report(place, u"this file has no such prompt or resource"_s);

        const QCborArray known = QCborArray::fromStringList(m_completable.value(reference));
        setDefault(entry, u"arguments"_s, known);
        const QCborArray arguments = entry.value(u"arguments"_s).toArray();
        for (const auto &argument : arguments) {
            // A fixed resource has no variables, and may complete arguments that its items are used for.
            if (!known.contains(argument) && (type == u"prompt" || !known.isEmpty()))
                report(place, u"\"%1\" is not one of its arguments"_s.arg(argument.toString()));
        }
        setDefault(entry, u"maxValues"_s, defaultCompletionValues);
        const qint64 maxValues = entry.value(u"maxValues"_s).toInteger();
        if (maxValues < 1 || maxValues > maxCompletionValues)
            report(place, u"maxValues must be from 1 to %1"_s.arg(maxCompletionValues));
        return entry;
    }

    QCborMap navigation(QCborMap entry)
    {
        checkKeys(entry, u"navigation from "_s + entry.value(u"from"_s).toString(),
                  {{u"from", text, mandatory},
                   {u"to", text, mandatory},
                   {u"requiredArguments", list},
                   {u"carriedArguments", list},
                   {u"description", text}});
        return entry;
    }

    QDir m_folder;
    QHash<QString, QStringList> m_completable; // arguments, by prompt name or URI template
    QStringList m_problems;
};

} // namespace

Error descriptorError(const QString &message)
{
    return Error{ErrorCode::InvalidConfiguration, message,
                 u"Mend the descriptor file; docs/descriptors.md has the format."_s};
}

Result<QCborMap> compileDescriptorFile(const QString &path, const FragmentSource &source)
{
    const Result<QCborMap> document = readYamlFile(path);
    if (!document)
        return document.error();
    const QString prefix = path + u": "_s;
    const Result<QCborMap> expanded = expandFragments(*document, source);
    if (!expanded)
        return descriptorError(prefix + expanded.error().message);

    Checker checker(path);
    QCborMap compiled = checker.check(*expanded);
    if (!checker.problems().isEmpty())
        return descriptorError(prefix + checker.problems().join(u'\n' + prefix));
    return compiled;
}

} // namespace Countersign
