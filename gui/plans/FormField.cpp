#include "gui/plans/FormField.h"

#include "gui/common/Language.h"

#include <QJsonArray>
#include <QVariant>

namespace Countersign {

namespace {

QString labelOf(QString name, const QJsonObject &schema)
{
    if (schema.contains(u"title"))
        return Language::descriptorText(schema.value(u"title").toString());
    if (QString translated = Language::descriptorText(name); translated != name)
        return translated;
    name.replace(u'_', u' ').replace(u" ddl"_s, u" DDL"_s).replace(u"like query"_s, u"LIKE query"_s);
    return name.first(1).toUpper() + name.sliced(1);
}

FormField::Kind kindOf(const QJsonObject &schema)
{
    const QString type = schema.value(u"type").toString();
    if (type == u"object")
        return FormField::Kind::Properties;
    if (type == u"boolean")
        return FormField::Kind::Flag;
    return schema.contains(u"enum") ? FormField::Kind::Choice : FormField::Kind::Text;
}

// The planner's own prompt knows best. Names from the catalog are the same whoever completes them.
QString suggester(const QString &argument, const ToolDescriptor &tool, const Descriptors &all)
{
    const bool isInCatalog = argument == u"schema" || argument == u"table" || argument == u"column";
    QString found;
    for (const CompletionTarget &target : all.completionTargets) {
        if (!target.arguments.contains(argument))
            continue;
        if (tool.name == u"database_gateway_"_s + target.reference)
            return target.reference;
        if (isInCatalog && found.isEmpty())
            found = target.reference;
    }
    return found;
}

} // namespace

QList<FormField> formFieldsOf(const ToolDescriptor &tool, const Descriptors &all)
{
    static const QStringList forAgents{u"plan_id"_s,        u"natural_language_intent"_s,
                                       u"user_overrides"_s, u"structured_intent_evidence"_s,
                                       u"delivery_mode"_s,  u"execution_mode"_s};
    const QJsonObject schemas = tool.inputSchema.value(u"properties").toObject();
    QList<FormField> fields;
    for (const QString &name : tool.argumentOrder) {
        if (forAgents.contains(name) || !schemas.contains(name))
            continue;
        const QJsonObject schema = schemas.value(name).toObject();
        fields.append({.name = name,
                       .label = labelOf(name, schema),
                       .description = Language::descriptorText(schema.value(u"description").toString()),
                       .kind = kindOf(schema),
                       .choices = schema.value(u"enum").toVariant().toStringList(),
                       .preset = schema.value(u"default"),
                       .suggestedBy = suggester(name, tool, all)});
    }
    return fields;
}

} // namespace Countersign
