#include "server/base/System.h"
#include "tests/support/Check.h"
#include "tests/support/Files.h"
#include "tests/workflow/ProxyShop.h"

#include <QDir>

using namespace Countersign;

namespace {

QStringList listed(McpClient &client, const QString &method, QStringView list)
{
    QStringList names;
    const QJsonArray entries = client.request(method).value(u"result")[list].toArray();
    for (const auto &entry : entries)
        names.append(entry.toObject().value(u"name").toString());
    return names;
}

QStringList toolsOf(McpClient &client)
{
    QStringList names = listed(client, u"tools/list"_s, u"tools");
    return names.replaceInStrings(u"database_gateway_", u"");
}

bool writeFile(const QString &path, const QByteArray &contents)
{
    QFile file(path);
    return file.open(QFile::WriteOnly) && file.write(contents) == contents.size();
}

} // namespace

class tst_Plugins : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void exampleLoadsWithItsOwnDescriptors();
    void loadsFromBesideTheProgram();
    void handlersGetTheirContexts();
    void refusesByName_data();
    void refusesByName();
    void featuresLimitWhatIsPublished_data();
    void featuresLimitWhatIsPublished();
    void unknownFeatureStopsStartUp();
    void plainDatabaseIsToldThatItNeedsAProxy();
};

void tst_Plugins::exampleLoadsWithItsOwnDescriptors()
{
    McpClient client({}, {u"--demo"_s});
    usePlugins(client, {builtPluginFolder(u"example"_s)});
    QVERIFY2(client.start(), client.log());
    QVERIFY2(toolsOf(client).contains(u"plan_default_storage_unit"), client.log());
    QVERIFY(listed(client, u"resources/templates/list"_s, u"resourceTemplates").contains(u"single-tables"));
    const ToolReply reply = client.call(u"plan_default_storage_unit"_s);
    QCOMPARE(reply[u"workflow_kind"].toString(), u"single.default"_s);
    QCOMPARE(reply[u"missing_required_inputs"].toArray(), (QJsonArray{u"database"_s, u"storage_unit"_s}));
}

void tst_Plugins::loadsFromBesideTheProgram()
{
    // In the build folder, since the temporary one may not allow programs.
    const QTemporaryDir home(QCoreApplication::applicationDirPath() + u"/home"_s);
    QVERIFY(QFile::copy(McpClient::program(), home.filePath(u"countersign-mcp"_s)));
    QVERIFY(QFile::link(builtPluginFolder(u"example"_s), home.filePath(u"plugins"_s)));
    McpClient client({}, {u"--demo"_s});
    client.setProgram(home.filePath(u"countersign-mcp"_s));
    QVERIFY2(client.start(), client.log());
    QVERIFY2(toolsOf(client).contains(u"plan_default_storage_unit"), client.log());
}

void tst_Plugins::handlersGetTheirContexts()
{
    McpClient client({}, {u"--demo"_s});
    usePlugins(client, {builtPluginFolder(u"rehearsal"_s)});
    QVERIFY2(client.start(), client.log());
    QCOMPARE(client.call(u"tell_caller"_s)[u"answer"].toString(), System::userName());
    QCOMPARE(client.call(u"tell_databases"_s)[u"answer"].toString(), u"demo"_s);
    QCOMPARE(client.call(u"tell_plan_count"_s)[u"answer"].toString(), u"0"_s);
    QCOMPARE(client.call(u"plan_rehearsal"_s).status(), u"clarifying"_s);
    QCOMPARE(client.call(u"tell_plan_count"_s)[u"answer"].toString(), u"1"_s);
}

void tst_Plugins::refusesByName_data()
{
    QTest::addColumn<QString>("where"); // "library", "descriptors" or an environment variable
    QTest::addColumn<QString>("from");
    QTest::addColumn<QString>("to");
    QTest::addColumn<QString>("reason");
    const auto row = [](const char *name, const char *where, const char *from, const char *to,
                        const char *reason) {
        QTest::newRow(name) << QString::fromUtf8(where) << QString::fromUtf8(from) << QString::fromUtf8(to)
                            << QString::fromUtf8(reason);
    };
    row("not a library", "library", "ELF", "FLE", "not a Qt plugin");
    row("another interface", "library", "org.countersign.Feature/", "org.countersign.Creature", "Creature");
    row("missing symbol", "library", "loadDescriptors", "loadDescriptorz", "loadDescriptorz");
    row("feature's name taken", "REHEARSAL_NAME", "", "mask", "named mask already");
    row("workflow kind taken", "REHEARSAL_KIND", "", "mask.rule", "mask.rule is taken");
    row("no descriptor file", "REHEARSAL_DESCRIPTORS", "", "absent.yaml", "absent.yaml");
    row("tool's name taken", "descriptors", "tell_caller", "execute_query", "execute_query");
    row("short name taken", "descriptors", "database_gateway_tell_caller", "execute_query", "execute_query");
    row("handler without descriptor", "descriptors", "tell_caller", "tell_nothing", "tell_caller");
    row("unknown key", "descriptors", "title: Tell", "titel: Tell", "titel");
    row("resource outside its namespace", "descriptors", "tools:",
        "resources: [{uri: 'shardingsphere://elsewhere', name: elsewhere, description: No.}]\ntools:",
        "is not under");
}

void tst_Plugins::refusesByName()
{
    QFETCH(QString, where);
    QFETCH(QString, from);
    QFETCH(QString, to);
    QFETCH(QString, reason);
    const QTemporaryDir folder(QCoreApplication::applicationDirPath() + u"/faulty"_s);
    const auto copy = [&](const QString &part, const QString &source, const QString &name) {
        QByteArray contents = contentsOf(source);
        return writeFile(folder.filePath(name),
                         where == part ? contents.replace(from.toUtf8(), to.toUtf8()) : contents);
    };
    QVERIFY(copy(u"library"_s, builtPluginFolder(u"rehearsal/librehearsal.so"_s), u"libfaulty.so"_s));
    QVERIFY(copy(u"descriptors"_s, Lab::sourcePath(u"tests/workflow/rehearsal.yaml"_s), u"faulty.yaml"_s));

    McpClient client({}, {u"--demo"_s});
    usePlugins(client, {folder.path(), builtPluginFolder(u"example"_s)});
    client.setEnvironment(u"REHEARSAL_DESCRIPTORS"_s, folder.filePath(u"faulty.yaml"_s));
    if (where.startsWith(u"REHEARSAL"))
        client.setEnvironment(where, to);
    QVERIFY2(client.start(), client.log());

    const QStringList tools = toolsOf(client);
    QVERIFY(!tools.contains(u"plan_rehearsal") && !tools.contains(u"tell_databases"));
    QVERIFY(tools.contains(u"plan_default_storage_unit") && tools.contains(u"plan_mask_rule"));
    QVERIFY(
        !client.call(u"execute_query"_s, jsonObject(R"({"database": "demo", "sql": "SELECT 1"})")).isError);
    QCOMPARE(client.stop(), 0);
    VERIFY_CONTAINS(QString::fromUtf8(client.log()), u"libfaulty.so was not loaded");
    VERIFY_CONTAINS(QString::fromUtf8(client.log()), reason);
}

void tst_Plugins::featuresLimitWhatIsPublished_data()
{
    QTest::addColumn<QString>("features");
    QTest::addColumn<QStringList>("planners");
    QTest::newRow("none") << u"none"_s << QStringList{u"plan_revert"_s};
    QTest::newRow("built in") << u"mask"_s << QStringList{u"plan_mask_rule"_s, u"plan_revert"_s};
    QTest::newRow("plugin") << u"single_table"_s
                            << QStringList{u"plan_default_storage_unit"_s, u"plan_revert"_s};
}

void tst_Plugins::featuresLimitWhatIsPublished()
{
    QFETCH(QString, features);
    QFETCH(QStringList, planners);
    McpClient client({}, {u"--demo"_s, u"--features"_s, features});
    usePlugins(client, {builtPluginFolder(u"example"_s)});
    QVERIFY2(client.start(), client.log());
    QStringList published = toolsOf(client).filter(u"plan_");
    published.sort();
    QCOMPARE(published, planners);
    const bool hasMask = features == u"mask";
    QCOMPARE(listed(client, u"prompts/list"_s, u"prompts").contains(u"plan_mask_rule"), hasMask);
    QCOMPARE(listed(client, u"resources/list"_s, u"resources").contains(u"mask-algorithms"), hasMask);
    QCOMPARE(client.call(u"plan_mask_rule"_s).isError, !hasMask);
}

void tst_Plugins::unknownFeatureStopsStartUp()
{
    const CommandResult result = McpClient().run({u"--demo"_s, u"--features"_s, u"mask,musk"_s});
    QVERIFY(result.exitCode > 0);
    VERIFY_CONTAINS(result.errors, u"no feature named musk");
}

void tst_Plugins::plainDatabaseIsToldThatItNeedsAProxy()
{
    McpClient client({}, {u"--demo"_s});
    QVERIFY2(client.start(), client.log());
    const PlanDriver plans(client, u"demo"_s);
    const ToolReply reply = plans.plan(u"plan_mask_rule"_s, keepEnds(u"customers"_s, u"phone"_s));
    QCOMPARE(reply.status(), u"failed"_s);
    QCOMPARE(issueCodes(reply), QStringList{u"WF-MODE-003"_s});
    QVERIFY2(reply.text.contains("needs a ShardingSphere-Proxy"), reply.text);
    QCOMPARE(issueCodes(plans.preview(reply[u"plan_id"].toString())), QStringList{u"WF-LIFE-002"_s});

    const QJsonObject rules = client.read(u"shardingsphere://features/mask/databases/demo/rules"_s);
    VERIFY_CONTAINS(rules[u"error"][u"message"].toString(), u"needs a ShardingSphere-Proxy");
    QCOMPARE(client.complete(u"plan_mask_rule"_s, u"algorithm_type"_s), QStringList());
}

QTEST_GUILESS_MAIN(tst_Plugins)
#include "tst_plugins.moc"
