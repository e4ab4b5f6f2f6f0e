#include "features/distsql/Algorithms.h"

#include "server/workflow/SecretInput.h"

#include <QJsonDocument>

namespace Countersign::DistSql {
namespace {

const PropertySpec *findProperty(const AlgorithmSpec *algorithm, const QString &key)
{
    if (!algorithm)
        return nullptr;
    const auto found = std::ranges::find(algorithm->properties, key, &PropertySpec::key);
    return found == algorithm->properties.cend() ? nullptr : &*found;
}

// Empty when the value is of that kind.
QString complaintAbout(const QString &value, PropertySpec::Kind kind)
{
    bool isNumber = false;
    const qint64 number = value.toLongLong(&isNumber);
    const bool isCount = isNumber && number >= 0 && number <= std::numeric_limits<qint32>::max();
    switch (kind) {
    case PropertySpec::Kind::Integer:
        return isNumber ? QString() : u"It must be a whole number."_tr;
    case PropertySpec::Kind::Count:
        return isCount ? QString() : u"It must be a whole number, 0 or more."_tr;
    case PropertySpec::Kind::PositiveCount:
        return isCount && number > 0 ? QString() : u"It must be a whole number, 1 or more."_tr;
    case PropertySpec::Kind::Character:
        return value.size() == 1 ? QString() : u"It must be one character."_tr;
    case PropertySpec::Kind::Text:
    case PropertySpec::Kind::Secret:
        break;
    }
    return {};
}

std::optional<Recommendation> chooseType(const AlgorithmChoice &choice, const QStringList &installed,
                                         const PlanRequest &request, Draft &draft)
{
    const QString requested = request.text(choice.typeArgument).toUpper();
    if (installed.contains(requested))
        return Recommendation{choice.role, requested, 100, u"As requested."_tr};
    if (!requested.isEmpty()) {
        draft.ask({choice.typeArgument,
                   u"The Proxy has no algorithm %1. Which one instead?"_tr.arg(requested), installed},
                  IssueCode::NoSuchAlgorithm);
        return std::nullopt;
    }
    if (choice.current && !choice.current->isEmpty())
        return Recommendation{choice.role, choice.current->type, 100, u"The rule uses it now."_tr};
    for (const QString &type : choice.preferred) {
        if (installed.contains(type)) {
            draft.inferred.insert(choice.typeArgument, type);
            return Recommendation{choice.role, type, choice.preferenceScore,
                                  choice.preferenceReason.isEmpty() ? u"The usual choice."_tr
                                                                    : choice.preferenceReason};
        }
    }
    draft.ask({choice.typeArgument, u"Which algorithm for %1?"_tr.arg(choice.typeArgument), installed},
              choice.preferred.isEmpty() ? IssueCode::InputMissing : IssueCode::NoSuchAlgorithm);
    return std::nullopt;
}

Result<void> takeProperty(const AlgorithmTable &table, const QString &role, const QString &key,
                          const QJsonValue &value, Algorithm &algorithm)
{
    if (table.isSecret(algorithm.type, key)) {
        // An agent that restates a rule from its resource sends the marker back.
        if (value == Secret::marker() && algorithm.secrets.contains(key))
            return {};
        ASSIGN_OR_RETURN(const Secret secret, secretFromInput(value, role, key));
        algorithm.secrets.insert(key, secret);
        return {};
    }
    ASSIGN_OR_RETURN(const QString text, propertyFromInput(value));
    if (const PropertySpec *spec = findProperty(table.find(algorithm.type), key)) {
        if (const QString complaint = complaintAbout(text, spec->kind); !complaint.isEmpty())
            return Error{ErrorCode::InvalidArgument, complaint};
    }
    algorithm.properties.insert(key, text);
    return {};
}

void takeProperties(const AlgorithmTable &table, const AlgorithmChoice &choice, const PlanRequest &request,
                    Algorithm &algorithm, Draft &draft)
{
    const auto ask = [&](const QString &key, const QString &message, IssueCode code) {
        draft.ask(
            {.field = choice.propertiesArgument + u'.' + key,
             .message = message,
             .type = table.isSecret(algorithm.type, key) ? Question::Type::Secret : Question::Type::Text},
            code);
    };
    const AlgorithmSpec *spec = table.find(algorithm.type);
    const QJsonObject given = request.map(choice.propertiesArgument);
    for (auto it = given.constBegin(); it != given.constEnd(); ++it) {
        const QString key = it.key();
        if (const Result<void> taken = takeProperty(table, choice.role, key, it.value(), algorithm); !taken) {
            ask(key, u"%1 cannot be used. %2"_tr.arg(key, taken.error().message), IssueCode::PropertyInvalid);
        } else if (spec && !spec->takesOtherProperties && !findProperty(spec, key)) {
            draft.warn(IssueCode::PropertyInvalid, u"%1 has no property %2."_tr.arg(algorithm.type, key),
                       u"Check its spelling. To take it out, plan again with it blank."_tr);
        }
    }
    if (!spec)
        return;
    for (const PropertySpec &property : spec->properties) {
        if (algorithm.properties.contains(property.key) || algorithm.secrets.contains(property.key))
            continue;
        if (!property.defaultValue.isEmpty()) {
            algorithm.properties.insert(property.key, property.defaultValue);
        } else if (property.need == PropertySpec::Need::Required) {
            ask(property.key, u"%1 needs %2. %3"_tr.arg(algorithm.type, property.key, property.description),
                IssueCode::PropertyMissing);
        }
    }
}

} // namespace

Properties parseProperties(const QString &text)
{
    Properties properties;
    if (const QJsonDocument json = QJsonDocument::fromJson(text.toUtf8()); json.isObject()) {
        const QJsonObject object = json.object();
        for (auto it = object.constBegin(); it != object.constEnd(); ++it) {
            const QJsonValue value = it.value();
            properties.insert(it.key(),
                              value.isString() ? value.toString() : propertyFromInput(value).valueOr({}));
        }
        return properties;
    }
    QString key;
    const QStringList pieces = text.split(u',');
    for (const QString &piece : pieces) {
        if (piece.contains(u'=')) {
            key = piece.section(u'=', 0, 0).trimmed();
            properties.insert(key, piece.section(u'=', 1));
        } else if (!key.isEmpty()) {
            properties[key] += u',' + piece;
        }
    }
    return properties;
}

const AlgorithmSpec *AlgorithmTable::find(const QString &type) const
{
    const auto found = std::ranges::find(algorithms, type.toUpper(), &AlgorithmSpec::type);
    return found == algorithms.cend() ? nullptr : &*found;
}

bool AlgorithmTable::isSecret(const QString &type, const QString &key) const
{
    if (const PropertySpec *property = findProperty(find(type), key))
        return property->kind == PropertySpec::Kind::Secret;
    return unknownPropertiesAreSecret || isSecretName(key);
}

QList<PropertyRequirement> AlgorithmTable::requirements(const QString &type, const QString &role) const
{
    QList<PropertyRequirement> result;
    if (const AlgorithmSpec *algorithm = find(type)) {
        for (const PropertySpec &property : algorithm->properties) {
            result.append({role, property.key, property.need == PropertySpec::Need::Required,
                           property.kind == PropertySpec::Kind::Secret, property.description,
                           property.defaultValue});
        }
    }
    return result;
}

Algorithm AlgorithmTable::parse(const QString &type, const QString &properties) const
{
    Algorithm algorithm{.type = type.trimmed().toUpper()};
    const Properties parsed = parseProperties(properties);
    for (auto it = parsed.cbegin(); it != parsed.cend(); ++it) {
        if (isSecret(algorithm.type, it.key()))
            algorithm.secrets.insert(it.key(), Secret::literal(it.value()));
        else
            algorithm.properties.insert(it.key(), it.value());
    }
    return algorithm;
}

Result<QStringList> AlgorithmTable::installedTypes(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(pluginsStatement));
    QStringList types;
    for (const ProxyRow &row : rows)
        types.append(row.value(u"type"_s).toUpper());
    return types;
}

Result<Algorithm> chooseAlgorithm(const AlgorithmTable &table, const AlgorithmChoice &choice,
                                  const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const QStringList installed, table.installedTypes(proxy));
    const std::optional<Recommendation> chosen = chooseType(choice, installed, request, draft);
    if (!chosen)
        return Algorithm();
    draft.recommendations.append(*chosen);
    draft.requirements.append(table.requirements(chosen->type, choice.role));

    Algorithm algorithm{.type = chosen->type};
    if (choice.current && choice.current->type == algorithm.type)
        algorithm = *choice.current;
    takeProperties(table, choice, request, algorithm, draft);
    return algorithm;
}

} // namespace Countersign::DistSql
