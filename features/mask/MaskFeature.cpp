#include "features/distsql/Resources.h"
#include "features/mask/MaskAlgorithms.h"
#include "features/mask/MaskPlanner.h"

#include <QObject>

namespace Countersign {

class MaskFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"mask"_s; }
    Result<Descriptors> descriptors() const override { return builtInDescriptors(name()); }
    Handlers handlers() const override;
    Result<QList<ColumnMark>> markedColumns(ColumnRole role, ProxyReader &proxy) const override;
};

Handlers MaskFeature::handlers() const
{
    Handlers handlers{.planners = {std::make_shared<Mask::MaskPlanner>()}};
    DistSql::addAlgorithmResource(handlers, name(), u"algorithms"_s, Mask::algorithms());
    DistSql::addShowResources(handlers, name(),
                              {{u"databases/{database}/rules"_s, u"SHOW MASK RULES"_s},
                               {u"databases/{database}/tables/{table}/rules"_s, u"SHOW MASK RULE {table}"_s}},
                              &Mask::algorithms());
    for (const QString &reference : {u"plan_mask_rule"_s, u"shardingsphere://features/mask/algorithms"_s})
        DistSql::addAlgorithmCompleter(handlers, reference, u"algorithm_type"_s, Mask::algorithms());
    return handlers;
}

Result<QList<ColumnMark>> MaskFeature::markedColumns(ColumnRole role, ProxyReader &proxy) const
{
    QList<ColumnMark> marks;
    if (role != ColumnRole::Masked)
        return marks;
    ASSIGN_OR_RETURN(const RuleSet rules, Mask::MaskPlanner().readRules(proxy));
    for (const Rule &rule : rules.rules())
        marks.append({rule.names.first(), rule.names.last(), Mask::algorithmOf(&rule).type});
    return marks;
}

} // namespace Countersign

#include "MaskFeature.moc"
