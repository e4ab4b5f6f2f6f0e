#include "features/distsql/Resources.h"
#include "features/encrypt/ColumnRule.h"
#include "features/encrypt/EncryptAlgorithms.h"
#include "features/encrypt/EncryptPlanner.h"

#include <QObject>

namespace Countersign::Encrypt {

namespace {

void addCapabilities(const QString &type, QJsonObject &item)
{
    const std::optional<Capabilities> known = capabilitiesOf(type);
    item.insert(u"supports_decrypt", known ? QJsonValue(known->decrypt) : QJsonValue());
    item.insert(u"supports_equivalent_filter", known ? QJsonValue(known->equality) : QJsonValue());
    item.insert(u"supports_like", known ? QJsonValue(known->like) : QJsonValue());
    item.insert(u"capability_confirmed", known.has_value());
}

} // namespace

class EncryptFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"encrypt"_s; }
    Result<Descriptors> descriptors() const override { return builtInDescriptors(name()); }
    Handlers handlers() const override;
    Result<QList<ColumnMark>> markedColumns(ColumnRole role, ProxyReader &proxy) const override;
};

Handlers EncryptFeature::handlers() const
{
    Handlers handlers{.planners = {std::make_shared<EncryptPlanner>()}};
    DistSql::addAlgorithmResource(handlers, name(), u"algorithms"_s, algorithmTable(), addCapabilities);
    DistSql::addShowResources(
        handlers, name(),
        {{u"databases/{database}/rules"_s, u"SHOW ENCRYPT RULES"_s},
         {u"databases/{database}/tables/{table}/rules"_s, u"SHOW ENCRYPT TABLE RULE {table}"_s}},
        &algorithmTable());
    for (const QString &reference :
         {u"plan_encrypt_rule"_s, u"shardingsphere://features/encrypt/algorithms"_s}) {
        for (const Role role : allRoles)
            DistSql::addAlgorithmCompleter(handlers, reference, namesOf(role).typeArgument, algorithmTable());
    }
    return handlers;
}

Result<QList<ColumnMark>> EncryptFeature::markedColumns(ColumnRole role, ProxyReader &proxy) const
{
    QList<ColumnMark> marks;
    if (role != ColumnRole::Encrypted)
        return marks;
    ASSIGN_OR_RETURN(const RuleSet rules, readEncryptRules(proxy));
    for (const Rule &rule : rules.rules())
        marks.append({rule.names.value(0), rule.names.value(1),
                      rule.algorithms.value(namesOf(Role::Primary).role).type});
    return marks;
}

} // namespace Countersign::Encrypt

#include "EncryptFeature.moc"
