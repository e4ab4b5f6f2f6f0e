#include "server/surface/ArgumentCheck.h"

#include "server/base/Text.h"
#include "server/descriptor/Schema.h"

#include <QRegularExpression>
#include <QVariant>

#include <algorithm>

namespace Countersign {
namespace {

constexpr QStringView modeArgument = u"execution_mode";
constexpr qsizetype maxEchoedLength = 4096;

// Planners take a list as one comma-separated string, but models often send an array.
QJsonObject withListsJoined(const QJsonObject &schema, const QJsonObject &values)
{
    const auto isPlainEntry = [](const QJsonValue &entry) {
        return entry.isString() && !entry.toString().contains(u',');
    };
    QJsonObject result = values;
    for (auto value = values.constBegin(); value != values.constEnd(); ++value) {
        const QJsonObject property = schema[u"properties"][value.key()].toObject();
        const QJsonArray entries = value->toArray();
        if (value->isObject()) {
            result.insert(value.key(), withListsJoined(property, value->toObject()));
        } else if (value->isArray() && property[u"type"].toString() == u"string"
                   && !property.contains(u"enum")
                   && std::all_of(entries.begin(), entries.end(), isPlainEntry)) {
            result.insert(value.key(), value->toVariant().toStringList().join(u','));
        }
    }
    return result;
}

QStringList missingArguments(const ToolDescriptor &tool, const QJsonObject &values)
{
    QStringList missing;
    const QJsonArray required = tool.inputSchema[u"required"].toArray();
    for (const auto &entry : required) {
        const QJsonValue value = values[entry.toString()];
        const QString text = value.toString();
        if (value.isUndefined() || value.isNull()
            || (value.isString() && QStringView(text).trimmed().isEmpty()))
            missing.append(entry.toString());
    }
    return missing;
}

// Property maps hold keys, and so may a statement or a sentence that speaks of one. A plain name cannot.
bool mayHoldSecret(const QJsonValue &value)
{
    static const QRegularExpression sensitive(u"key|secret|passw|token|credential|identified|properties"_s,
                                              QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression plainName(u"\\A[\\w.,$-]*\\z"_s);
    if (value.isArray()) {
        const QJsonArray entries = value.toArray();
        return std::any_of(entries.begin(), entries.end(), mayHoldSecret);
    }
    const QString text = value.toString();
    return value.isObject() || text.size() > maxEchoedLength
           || (text.contains(sensitive) && !text.contains(plainName));
}

// Builds the refusals of one call.
class Refusals
{
public:
    Refusals(const ToolDescriptor &tool, const QJsonObject &sent)
        : m_tool(tool)
        , m_properties(tool.inputSchema[u"properties"].toObject())
        , m_sent(sent)
    {
    }

    Recovery missing(const QStringList &names) const
    {
        const QString &first = names.constFirst();
        const QString message = u"%1 needs a value for %2."_s.arg(m_tool.name, names.join(u", "));
        const auto make = [&](const QString &category) {
            return base(category, message, first)
                .with(u"missing_fields"_s, QJsonArray::fromStringList(names));
        };
        if (names.contains(u"database"))
            return make(u"missing_database"_s);
        if (first == modeArgument && canPreview()) {
            return retrying(make(u"missing_execution_mode"_s), first, u"preview"_s)
                .with(u"allowed_values"_s, m_properties[first][u"enum"]);
        }
        const Recovery recovery = make(u"missing_argument"_s);
        return first == u"plan_id" ? recovery : asking(recovery, names);
    }

    Recovery violated(const SchemaViolation &violation) const
    {
        const auto make = [&](const QString &category, const QString &addition = {}) {
            return base(category, u"Argument "_s + violation.describe() + addition, violation.field)
                .with(u"argument_path"_s, violation.path);
        };
        switch (violation.kind) {
        case SchemaViolation::Kind::Missing:
            return asking(make(u"missing_argument"_s), {violation.path})
                .with(u"missing_fields"_s, QJsonArray{violation.path});
        case SchemaViolation::Kind::Unknown:
            return without(make(u"unknown_argument"_s, spellingAdvice(violation)), violation.field);
        case SchemaViolation::Kind::Type:
            return without(make(u"invalid_argument_type"_s), violation.field)
                .with(u"expected_type"_s, violation.schema[u"type"]);
        case SchemaViolation::Kind::Enum:
            return badChoice(make(u"invalid_enum_value"_s), violation);
        case SchemaViolation::Kind::Range:
            return outOfRange(make(u"invalid_integer_argument"_s), violation);
        case SchemaViolation::Kind::Length:
            break;
        }
        return asking(make(u"invalid_argument"_s), {violation.field});
    }

private:
    Recovery base(const QString &category, const QString &message, const QString &field) const
    {
        return Recovery(category, message).with(u"tool_name"_s, m_tool.name).with(u"field"_s, field);
    }

    bool canPreview() const { return m_properties[modeArgument][u"enum"].toArray().contains(u"preview"_s); }

    static QString spellingAdvice(const SchemaViolation &violation)
    {
        const QString meant = Text::closest(violation.path.section(u'.', -1),
                                            violation.schema[u"properties"].toObject().keys());
        return meant.isEmpty() ? QString() : u" Did you mean %1?"_s.arg(meant);
    }

    static Recovery asking(const Recovery &recovery, const QStringList &inputs)
    {
        const QString question = u"What should %1 be?"_s.arg(inputs.join(u" and "));
        return recovery.with(u"ask_user_when_uncertain"_s, true)
            .withActions({NextAction::askUser(u"Ask the user"_s, question, inputs)});
    }

    // Suggests the same call with one argument replaced, or left out when the value is undefined.
    Recovery retrying(Recovery recovery, const QString &name, const QJsonValue &value) const
    {
        QJsonObject suggested;
        QStringList withheld;
        for (auto sent = m_sent.constBegin(); sent != m_sent.constEnd(); ++sent) {
            if (sent.key() == name || !m_properties.contains(sent.key()))
                continue;
            const bool isMap = m_properties[sent.key()][u"type"].toString() == u"object";
            if (isMap || sent.key() == u"natural_language_intent" || mayHoldSecret(sent.value()))
                withheld.append(sent.key());
            else
                suggested.insert(sent.key(), sent.value());
        }
        // The argument that is dropped may have narrowed a write, which must not then run unseen.
        if (canPreview())
            suggested.insert(modeArgument, u"preview"_s);
        if (!value.isUndefined())
            suggested.insert(name, value);
        if (suggested.isEmpty())
            return asking(recovery, {name});

        QString reason = u"These arguments avoid the mistake in %1."_s.arg(name);
        if (!withheld.isEmpty()) {
            reason +=
                u" Add %1 as before; a reply never repeats what may be secret."_s.arg(withheld.join(u", "));
            recovery = recovery.with(u"withheld_arguments"_s, QJsonArray::fromStringList(withheld));
        }
        return recovery.with(u"suggested_arguments"_s, suggested)
            .withActions({NextAction::toolCall(u"Call again"_s, m_tool.name, suggested, reason)});
    }

    Recovery without(const Recovery &recovery, const QString &name) const
    {
        if (m_tool.inputSchema[u"required"].toArray().contains(name))
            return asking(recovery, {name});
        return retrying(recovery, name, QJsonValue::Undefined);
    }

    Recovery badChoice(const Recovery &recovery, const SchemaViolation &violation) const
    {
        const Recovery listed = recovery.with(u"allowed_values"_s, violation.schema[u"enum"]);
        if (violation.field == modeArgument && canPreview())
            return retrying(listed, violation.field, u"preview"_s);
        return without(listed, violation.field);
    }

    Recovery outOfRange(const Recovery &recovery, const SchemaViolation &violation) const
    {
        const QJsonObject &schema = violation.schema;
        const QJsonValue suggested = schema.contains(u"default") ? schema[u"default"] : schema[u"minimum"];
        const Recovery bounded = recovery.with(u"source_tool"_s, m_tool.name)
                                     .with(u"minimum_value"_s, schema[u"minimum"])
                                     .with(u"maximum_value"_s, schema[u"maximum"])
                                     .with(u"suggested_value"_s, suggested);
        return violation.path == violation.field ? retrying(bounded, violation.field, suggested)
                                                 : without(bounded, violation.field);
    }

    const ToolDescriptor &m_tool;
    const QJsonObject m_properties;
    const QJsonObject &m_sent;
};

} // namespace

Result<Arguments, Recovery> checkArguments(const ToolDescriptor &tool, const QJsonObject &sent)
{
    const QJsonObject values = tool.workflowRole == u"plan" ? withListsJoined(tool.inputSchema, sent) : sent;
    if (const QStringList missing = missingArguments(tool, values); !missing.isEmpty())
        return Refusals(tool, values).missing(missing);
    if (const std::optional<SchemaViolation> violation = findViolation(tool.inputSchema, values))
        return Refusals(tool, values).violated(*violation);
    return Arguments(values);
}

} // namespace Countersign
