#include "tests/workflow/ProxyShop.h"

#include <QDir>
#include <QJsonDocument>
#include <QTest>

namespace Countersign {
namespace {

// In Cluster mode a change shows some time after the Proxy has answered.
constexpr int clusterPatienceMs = 60'000;

} // namespace

ProxyShop::ProxyShop(std::unique_ptr<Lab::ScratchDatabase> database)
    : m_database(std::move(database))
    , m_client(configuration())
{
}

Result<std::unique_ptr<ProxyShop>> ProxyShop::open(const Lab::Target &target)
{
    ASSIGN_OR_RETURN(auto database, Lab::ScratchDatabase::create(target));
    std::unique_ptr<ProxyShop> shop(new ProxyShop(std::move(database)));
    usePlugins(shop->client(), {builtPluginFolder(u"example"_s), builtPluginFolder(u"rehearsal"_s)});
    if (!shop->client().start())
        return Error{ErrorCode::Internal, QString::fromUtf8(shop->client().log())};
    return shop;
}

QString ProxyShop::configuration() const
{
    return u"backfillWaitSeconds: 1\nsecrets: {SALT: %1}\nruntimeDatabases:\n"_s.arg(salt())
           + m_database->configurationEntry(u"operator"_s, u"shop"_s)
           + m_database->configurationEntry(u"client"_s, u"trusted"_s)
           + m_database->configurationEntry(u"read-only"_s, u"frozen"_s);
}

Result<> ProxyShop::addCustomers(const QString &table)
{
    RETURN_IF_ERROR(proxy().run(
        u"CREATE TABLE %1 (id INT PRIMARY KEY, phone VARCHAR(20), email VARCHAR(40))"_s.arg(table)));
    std::ignore = QTest::qWaitFor([&] { return proxy().query(u"SELECT id, phone FROM "_s + table).ok(); },
                                  clusterPatienceMs);
    return proxy().run(u"INSERT INTO %1 (id, phone, email) VALUES (1, '13812345678', 'first@example.org'), "
                       "(2, '13987654321', 'second@example.org'), (3, NULL, NULL)"_s.arg(table));
}

QString ProxyShop::shown(const QString &table, const QString &column)
{
    return proxy().value(u"SELECT %1 FROM %2 WHERE id = 1"_s.arg(column, table));
}

QStringList ProxyShop::masked(const QString &table)
{
    const Result<Lab::Rows> rules = proxy().query(u"SHOW MASK RULES"_s);
    if (!rules)
        return {rules.error().message};
    QStringList columns;
    for (const QStringList &rule : rules->cells) {
        if (rule.at(0) == table)
            columns.append(rule.at(1));
    }
    columns.sort();
    return columns;
}

Result<> ProxyShop::maskBehindItsBack(const QString &table, const QString &column)
{
    return changeMasks(u"CREATE MASK RULE %1 (COLUMNS((NAME=%2, TYPE(NAME='md5'))))"_s.arg(table, column),
                       table, {column});
}

Result<> ProxyShop::changeMasks(const QString &distSql, const QString &table, const QStringList &columns)
{
    RETURN_IF_ERROR(proxy().run(distSql));
    if (!QTest::qWaitFor([&] { return masked(table) == columns; }, clusterPatienceMs))
        return Error{ErrorCode::ExecutionTimeout, u"No effect of "_s + distSql};
    return {};
}

QString builtPluginFolder(const QString &name)
{
    return QCoreApplication::applicationDirPath() + u"/plugins/"_s + name;
}

void usePlugins(McpClient &client, const QStringList &folders)
{
    client.setEnvironment(u"COUNTERSIGN_PLUGIN_PATH"_s, folders.join(QDir::listSeparator()));
    client.setEnvironment(u"REHEARSAL_DESCRIPTORS"_s, Lab::sourcePath(u"tests/workflow/rehearsal.yaml"_s));
}

QJsonObject jsonObject(const char *text)
{
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(text, &error);
    if (!document.isObject())
        qFatal("%s in %s", qPrintable(error.errorString()), text);
    return document.object();
}

QJsonObject keepEnds(const QString &table, const QString &column, int first)
{
    return {{u"table"_s, table},
            {u"column"_s, column},
            {u"algorithm_type"_s, u"KEEP_FIRST_N_LAST_M"_s},
            {u"primary_algorithm_properties"_s, QJsonObject{{u"first-n"_s, first}, {u"last-m"_s, 4}}}};
}

} // namespace Countersign
