#pragma once

#include "features/distsql/Algorithms.h"
#include "server/workflow/Feature.h"

// Resources and completers that are one SHOW statement each.
namespace Countersign::DistSql {

struct ShowResource
{
    QString uri;          // after shardingsphere://features/FEATURE/, such as "databases/{database}/rules"
    QString statement;    // each {variable} of the URI becomes a quoted name
    QVersionNumber since; // on an older Proxy the read fails, and names this version
    // Runs in place of `statement`, for a version that needs another way.
    std::function<Result<ProxyRows>(const ResourceRequest &, ProxyReader &)> read;
};

// Rows that are all blank are left out. In every column whose name ends in "props", secrets are
// masked: those of `algorithms`, and those whose name tells.
void addShowResources(Handlers &handlers, const QString &feature, const QList<ShowResource> &resources,
                      const AlgorithmTable *algorithms = nullptr);

// The installed algorithms of the first configured Proxy, with property_guidance,
// property_templates and the three lists of keys. `decorate` may add to each item.
using AlgorithmDecorator = std::function<void(const QString &type, QJsonObject &item)>;
void addAlgorithmResource(Handlers &handlers, const QString &feature, const QString &uri,
                          const AlgorithmTable &algorithms, const AlgorithmDecorator &decorate = {});

// These ask the Proxy that the `database` argument names, or else the first one.
void addAlgorithmCompleter(Handlers &handlers, const QString &reference, const QString &argument,
                           const AlgorithmTable &algorithms);
// The values of one column, such as "name" of "SHOW STORAGE UNITS".
void addShowCompleter(Handlers &handlers, const QString &reference, const QString &argument,
                      const QString &statement, const QString &column);

} // namespace Countersign::DistSql
