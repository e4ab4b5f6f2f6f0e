#pragma once

#include "tests/support/PlanDriver.h"
#include "tests/support/ScratchDatabase.h"

namespace Countersign {

// A logical database of a real Proxy, and a running server that knows it as "shop" (operator approval),
// "trusted" (client approval) and "frozen" (read-only). Its one secret is SALT.
class ProxyShop
{
public:
    static Result<std::unique_ptr<ProxyShop>> open(const Lab::Target &target);
    static QString salt() { return u"configured-Zq7x91"_s; }

    // (id, phone, email) with three rows, the last of which is NULL but for its id.
    Result<> addCustomers(const QString &table);
    // What the Proxy shows for the first row.
    QString shown(const QString &table, const QString &column);
    // The masked columns of a table, sorted.
    QStringList masked(const QString &table);
    // Creates a mask past the server.
    Result<> maskBehindItsBack(const QString &table, const QString &column);
    // Runs a statement past the server, and waits until a table has these masked columns.
    Result<> changeMasks(const QString &distSql, const QString &table, const QStringList &columns);

    QString configuration() const;
    Lab::ScratchDatabase &database() { return *m_database; }
    Lab::Connection &proxy() { return m_database->connection(); }
    McpClient &client() { return m_client; }
    const PlanDriver &plans() const { return m_plans; }

private:
    explicit ProxyShop(std::unique_ptr<Lab::ScratchDatabase> database);

    std::unique_ptr<Lab::ScratchDatabase> m_database;
    McpClient m_client;
    PlanDriver m_plans{m_client, u"shop"_s};
};

// The folder of a plugin that the build made for the tests: "example" or "rehearsal".
QString builtPluginFolder(const QString &name);
// Makes the server load the plugins in these folders at its next start.
void usePlugins(McpClient &client, const QStringList &folders);

QJsonObject jsonObject(const char *text);
// Arguments that mask a column but for its first `first` and its last four characters.
QJsonObject keepEnds(const QString &table, const QString &column, int first = 3);

} // namespace Countersign
