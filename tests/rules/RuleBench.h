#pragma once

#include "tests/support/Check.h"
#include "tests/support/PlanDriver.h"
#include "tests/support/ScratchDatabase.h"

namespace Countersign {

// "rule=r; algorithm_properties.value=1" as a tool's arguments.
QJsonObject argumentsOf(const QString &text);

// The value of one field in each of a list's objects.
QStringList eachOf(const QJsonValue &objects, const QString &field);

// "50", "about 50", "unknown", or "none" when the preview has no impact of that kind.
QString rowsOf(const PlanRun &run, const QString &kind);

// A logical database of its own on the Proxy of the current data row, and a server on it.
class RuleBench
{
public:
    [[nodiscard]] Result<> start(int storageUnits = 2, const QString &approval = u"client"_s);
    // Replaces the database's rules with the `rules:` of a YAML file, which can say more than DistSQL.
    [[nodiscard]] Result<> importRules(const QString &yaml);

    bool isMySql() const { return m_database->target().isMySql(); }
    bool isOld() const { return m_database->target().proxyVersion == u"5.5.2"; }
    QString name() const { return m_database->name(); }
    Lab::Connection &proxy() { return m_database->connection(); }
    Lab::Connection &storage(int unit) { return m_database->storage(unit); }
    McpClient &client() { return *m_client; }
    PlanDriver driver() { return {*m_client, name()}; }

    // A tool is named without "database_gateway_plan_".
    ToolReply plan(const QString &tool, const QString &arguments);
    PlanRun prepare(const QString &tool, const QString &arguments);
    PlanRun run(const QString &tool, const QString &arguments);
    PlanRun revert(const PlanRun &applied) { return driver().revert(applied.planId); }

    // One field of each item. The path follows shardingsphere://features/, and ~ stands for this database.
    QStringList read(const QString &path, const QString &field);
    QStringList complete(const QString &prompt, const QString &argument);

private:
    std::unique_ptr<Lab::ScratchDatabase> m_database;
    std::unique_ptr<McpClient> m_client;
    int m_storageUnits = 0;
};

} // namespace Countersign
