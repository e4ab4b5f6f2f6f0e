#pragma once

#include "server/surface/Arguments.h"
#include "server/surface/Completion.h"
#include "server/surface/Modules.h"
#include "server/surface/ToolResult.h"
#include "server/workflow/ColumnMark.h"
#include "server/workflow/Contexts.h"

#include <QtPlugin>

#include <functional>
#include <memory>

namespace Countersign {

class Planner;

// What serves a feature's descriptors. Handlers block, on many threads at once. Each may take a
// ServiceContext, a DatabaseContext or a WorkflowContext.
struct Handlers
{
    struct Tool
    {
        QString name;
        std::function<ToolResult(const Arguments &, const WorkflowContext &)> handler;
    };

    struct Resource
    {
        QString uriTemplate;
        std::function<Result<QJsonObject>(const ResourceRequest &, const WorkflowContext &)> handler;
    };

    // database, schema, table, column and plan_id are completed already.
    struct Completer
    {
        QString reference; // a prompt's name or a URI template of this feature
        QString argument;
        std::function<Result<Candidates>(const CompletionRequest &, const WorkflowContext &)> handler;
    };

    QList<std::shared_ptr<const Planner>> planners; // each serves its planning tool
    QList<Tool> tools;
    QList<Resource> resources;
    QList<Completer> completers;
};

// The interface of a Qt plugin, linked in or loaded from a plugins folder; see docs/plugins.md.
// Qt owns the instance, which lives until the program ends. It is used from any thread.
class Feature
{
public:
    Feature() = default;
    virtual ~Feature() = default;
    Q_DISABLE_COPY_MOVE(Feature)

    // As in --features and in shardingsphere://features/NAME/.
    [[nodiscard]] virtual QString name() const = 0;
    [[nodiscard]] virtual Result<Descriptors> descriptors() const = 0;
    [[nodiscard]] virtual Handlers handlers() const = 0;

    // The columns to which this feature's rules give that role, read now. For a role that is not
    // its own it sends nothing.
    [[nodiscard]] virtual Result<QList<ColumnMark>> markedColumns(ColumnRole /*role*/,
                                                                  ProxyReader & /*proxy*/) const
    {
        return QList<ColumnMark>();
    }
};

} // namespace Countersign

// The number changes with every change to a type that a plugin can reach from this header.
#define COUNTERSIGN_FEATURE_IID "org.countersign.Feature/1"
Q_DECLARE_INTERFACE(Countersign::Feature, COUNTERSIGN_FEATURE_IID)
