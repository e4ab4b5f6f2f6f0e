#include "features/distsql/Resources.h"
#include "features/readwrite_splitting/ReadwritePlanners.h"

#include <QObject>

namespace Countersign {

class ReadwriteSplittingFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"readwrite-splitting"_s; }
    Result<Descriptors> descriptors() const override { return builtInDescriptors(u"readwrite_splitting"_s); }
    Handlers handlers() const override;
};

Handlers ReadwriteSplittingFeature::handlers() const
{
    using namespace Readwrite;
    Handlers handlers{.planners = {std::make_shared<RulePlanner>(), std::make_shared<StatusPlanner>()}};
    const QString showRules = u"SHOW READWRITE_SPLITTING RULES"_s;
    const auto readStatus = [](const ResourceRequest &request, ProxyReader &proxy) {
        return statusRows(proxy, request.variable(u"rule"_s));
    };
    DistSql::addAlgorithmResource(handlers, name(), u"load-balance-algorithm-plugins"_s, loadBalancers());
    DistSql::addShowResources(
        handlers, name(),
        {{u"databases/{database}/rules"_s, showRules},
         {u"databases/{database}/rules/{rule}"_s, u"SHOW READWRITE_SPLITTING RULE {rule}"_s},
         {.uri = u"databases/{database}/status"_s, .read = readStatus},
         {.uri = u"databases/{database}/rules/{rule}/status"_s, .read = readStatus},
         {u"databases/{database}/rule-count"_s, u"COUNT READWRITE_SPLITTING RULE"_s}});

    const QString rulePrompt = u"plan_readwrite_splitting_rule"_s;
    const QString statusPrompt = u"plan_readwrite_splitting_status"_s;
    DistSql::addAlgorithmCompleter(handlers, rulePrompt, u"load_balancer_type"_s, loadBalancers());
    DistSql::addShowCompleter(handlers, rulePrompt, u"rule"_s, showRules, u"name"_s);
    DistSql::addShowCompleter(handlers, rulePrompt, u"write_storage_unit"_s, u"SHOW STORAGE UNITS"_s,
                              u"name"_s);
    DistSql::addShowCompleter(handlers, statusPrompt, u"rule"_s, showRules, u"name"_s);
    DistSql::addShowCompleter(handlers, statusPrompt, u"storage_unit"_s,
                              u"SHOW STATUS FROM READWRITE_SPLITTING RULES"_s, u"storage_unit"_s);
    return handlers;
}

} // namespace Countersign

#include "ReadwriteSplittingFeature.moc"
