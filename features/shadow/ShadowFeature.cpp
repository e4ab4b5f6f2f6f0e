#include "features/distsql/Resources.h"
#include "features/shadow/ShadowPlanners.h"

#include <QObject>

namespace Countersign {

class ShadowFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"shadow"_s; }
    Result<Descriptors> descriptors() const override { return builtInDescriptors(name()); }
    Handlers handlers() const override;
};

Handlers ShadowFeature::handlers() const
{
    using namespace Shadow;
    Handlers handlers{.planners = {std::make_shared<RulePlanner>(), std::make_shared<DefaultPlanner>(),
                                   std::make_shared<CleanupPlanner>()}};
    const auto readTable = [](const ResourceRequest &request, ProxyReader &proxy) {
        return tableRows(proxy, request.variable(u"table"_s));
    };
    DistSql::addAlgorithmResource(handlers, name(), u"algorithm-plugins"_s, algorithms());
    DistSql::addShowResources(
        handlers, name(),
        {{u"databases/{database}/rules"_s, u"SHOW SHADOW RULES"_s},
         {u"databases/{database}/rules/{rule}"_s, u"SHOW SHADOW RULE {rule}"_s},
         {.uri = u"databases/{database}/table-rules"_s, .read = readTable},
         {.uri = u"databases/{database}/tables/{table}/rules"_s, .read = readTable},
         {u"databases/{database}/algorithms"_s, u"SHOW SHADOW ALGORITHMS"_s},
         {u"databases/{database}/default-algorithm"_s, u"SHOW DEFAULT SHADOW ALGORITHM"_s},
         {u"databases/{database}/rule-count"_s, u"COUNT SHADOW RULE"_s}});

    const QString rulePrompt = u"plan_shadow_rule"_s;
    for (const QString &prompt : {rulePrompt, u"plan_default_shadow_algorithm"_s})
        DistSql::addAlgorithmCompleter(handlers, prompt, u"algorithm_type"_s, algorithms());
    for (const QLatin1StringView argument : {sourceField, shadowField})
        DistSql::addShowCompleter(handlers, rulePrompt, argument, u"SHOW STORAGE UNITS"_s, u"name"_s);
    DistSql::addShowCompleter(handlers, rulePrompt, u"rule"_s, u"SHOW SHADOW RULES"_s, u"rule_name"_s);
    DistSql::addShowCompleter(handlers, u"plan_shadow_algorithm_cleanup"_s, u"algorithm_name"_s,
                              u"SHOW SHADOW ALGORITHMS"_s, u"shadow_algorithm_name"_s);
    return handlers;
}

} // namespace Countersign

#include "ShadowFeature.moc"
