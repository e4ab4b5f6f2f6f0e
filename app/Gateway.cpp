#include "app/Gateway.h"

#include "server/base/Log.h"
#include "server/base/System.h"
#include "server/core/metadata/MetadataModule.h"
#include "server/core/sql/SqlService.h"
#include "server/core/sql/SqlTools.h"
#include "server/database/Databases.h"
#include "server/database/DemoShop.h"
#include "server/journal/Gate.h"
#include "server/journal/Journal.h"
#include "server/surface/Registry.h"
#include "server/workflow/Features.h"
#include "server/workflow/WorkflowTools.h"
#include "server/workflow/Workflows.h"

#include <QFileInfo>

namespace Countersign {
namespace {

Result<Configuration> readConfigurationFile(const GatewayOptions &options)
{
    if (!options.configurationPath.isEmpty())
        return loadConfiguration(options.configurationPath, {.keychain = options.keychain});
    if (options.demo)
        return Configuration();
    const QString path = System::defaultConfigurationFile();
    if (QFileInfo::exists(path))
        return loadConfiguration(path, {.keychain = options.keychain});
    Log::warning(u"no_configuration"_s,
                 {{u"message"_s, u"No database is configured. Create %1, or pass --demo."_tr.arg(path)}});
    return Configuration();
}

Result<> addDemo(Configuration &configuration, const QString &stateDirectory)
{
    RETURN_IF_ERROR(System::ensurePrivateDirectory(stateDirectory));
    ASSIGN_OR_RETURN(const DatabaseConfig demo, demoShop(stateDirectory));
    if (configuration.database(demo.name)) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"%1 already has a database named %2."_tr.arg(configuration.filePath, demo.name),
                     u"Rename it, or leave out --demo."_tr};
    }
    configuration.databases.append(demo);
    return {};
}

Result<QList<RuleColumn>> readRuleColumns(const Features &features, ColumnRole role, Database &database,
                                          const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const auto marks, features.markedColumns(database, role, cancel));
    QList<RuleColumn> columns;
    for (const ColumnMark &mark : marks)
        columns.append({mark.table, mark.column});
    return columns;
}

} // namespace

QString GatewayOptions::stateDirectoryOrDefault() const
{
    return stateDirectory.isEmpty() ? System::defaultStateDirectory() : stateDirectory;
}

Result<Configuration> loadGatewayConfiguration(const GatewayOptions &options)
{
    ASSIGN_OR_RETURN(Configuration configuration, readConfigurationFile(options));
    if (options.demo)
        RETURN_IF_ERROR(addDemo(configuration, options.stateDirectoryOrDefault()));
    if (configuration.databases.isEmpty() && !configuration.filePath.isEmpty()) {
        Log::warning(
            u"no_database"_s,
            {{u"message"_s, u"%1 lists nothing under runtimeDatabases."_tr.arg(configuration.filePath)}});
    }
    if (options.approval)
        configuration.overrideApproval(*options.approval);
    return configuration;
}

// Each member may use those above it.
struct Gateway::Parts
{
    Parts(Configuration settings, const Endpoint &journalLocation)
        : configuration(std::move(settings))
        , journal(journalLocation)
    {
    }

    Result<> publish(const GatewayOptions &options)
    {
        registerMetadata(registry, databases);
        registry.onSessionEnd([this](const SessionInfo &session) { gate.voidSession(session.id); });
        registerSqlTools(registry, sql);

        workflows.setSecrets(configuration.secrets);
        addWorkflowTools(registry, workflows);
        // Last, so that a plugin whose names clash with any of the above is the one refused.
        features.load(Features::pluginFolders());
        RETURN_IF_ERROR(features.publish(registry, databases, workflows, options.features));
        for (const QString &refusal : features.refusals())
            Log::error(u"plugin_refused"_s, {{u"message"_s, refusal}});

        return registry.seal(options.shortToolNames ? Registry::ToolNames::Short : Registry::ToolNames::Full);
    }

    const Configuration configuration;
    Databases databases{configuration};
    Journal journal;
    Gate gate{journal,
              {.wait = std::chrono::seconds(configuration.approvalWaitSeconds),
               .expiry = std::chrono::minutes(configuration.approvalExpiryMinutes)}};
    Features features;
    SqlService sql{
        databases,
        gate,
        {.masked = std::bind_front(readRuleColumns, std::cref(features), ColumnRole::Masked),
         .encrypted = std::bind_front(readRuleColumns, std::cref(features), ColumnRole::Encrypted)},
        std::chrono::seconds(configuration.idleTransactionSeconds)};
    Registry registry;
    Workflows workflows{
        databases, gate, {.taskWait = std::chrono::seconds(configuration.backfillWaitSeconds)}};
};

Result<std::unique_ptr<Gateway>> Gateway::create(const Configuration &configuration,
                                                 const GatewayOptions &options)
{
    auto parts = std::make_unique<Parts>(
        configuration, Journal::locate(options.stateDirectoryOrDefault(), configuration.journal));
    RETURN_IF_ERROR(parts->publish(options));
    return std::unique_ptr<Gateway>(new Gateway(std::move(parts)));
}

Gateway::Gateway(std::unique_ptr<Parts> parts)
    : m_parts(std::move(parts))
{
}

Gateway::~Gateway() = default;

const Configuration &Gateway::configuration() const
{
    return m_parts->configuration;
}

void Gateway::reconfigure(const Configuration &configuration)
{
    m_parts->databases.reconfigure(configuration);
    m_parts->workflows.setSecrets(configuration.secrets);
}

Databases &Gateway::databases()
{
    return m_parts->databases;
}

Journal &Gateway::journal()
{
    return m_parts->journal;
}

Gate &Gateway::gate()
{
    return m_parts->gate;
}

SqlService &Gateway::sql()
{
    return m_parts->sql;
}

const Features &Gateway::features() const
{
    return m_parts->features;
}

Workflows &Gateway::workflows()
{
    return m_parts->workflows;
}

Registry &Gateway::registry()
{
    return m_parts->registry;
}

} // namespace Countersign
