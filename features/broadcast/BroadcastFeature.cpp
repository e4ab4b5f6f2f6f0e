#include "features/broadcast/BroadcastPlanner.h"
#include "features/distsql/Resources.h"

#include <QObject>

namespace Countersign {

class BroadcastFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"broadcast"_s; }
    Result<Descriptors> descriptors() const override { return builtInDescriptors(name()); }
    Handlers handlers() const override;
};

Handlers BroadcastFeature::handlers() const
{
    Handlers handlers{.planners = {std::make_shared<Broadcast::BroadcastPlanner>()}};
    DistSql::addShowResources(handlers, name(),
                              {{u"databases/{database}/rules"_s, u"SHOW BROADCAST TABLE RULES"_s},
                               {u"databases/{database}/rule-count"_s, u"COUNT BROADCAST RULE"_s}});
    return handlers;
}

} // namespace Countersign

#include "BroadcastFeature.moc"
