#include "tests/metadata/ClosedPort.h"
#include "tests/metadata/Items.h"
#include "tests/support/Check.h"
#include "tests/support/Files.h"
#include "tests/support/McpClient.h"
#include "tests/support/ScratchDatabase.h"

#include <QScopeGuard>
#include <QTcpServer>

using namespace Countersign;

namespace {

QString databaseEntry(const QString &name, const QString &url, const QString &user, const QString &password)
{
    return u"  %1: {jdbcUrl: '%2', username: '%3', password: '%4'}\n"_s.arg(name, url, user, password);
}

QString downDatabase(const ClosedPort &port)
{
    return databaseEntry(u"down"_s, u"jdbc:mysql://127.0.0.1:%1/down"_s.arg(port.number()), u"somebody"_s,
                         u"planted-password"_s);
}

} // namespace

class tst_Runtime : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void namesEachKindOfFailure_data() { Lab::addTargetRows(Lab::Server); }
    void namesEachKindOfFailure();
    void oneDatabaseDownLeavesTheRest();
    void asksForADatabaseWhenThereIsNone();
    void catalogMatchesTheListMethods();
    void publishesEveryNameOfShardingSphereMcp();
    void guidanceIsPartOfTheCatalog();
    void rendersCorePrompts();
    void checkCommandTellsWhatIsWrong();

private:
    ClosedPort m_closed;
};

void tst_Runtime::namesEachKindOfFailure()
{
    QFETCH(QString, target);
    const Lab::Target server = Lab::target(target);
    const auto scratch = Lab::ScratchDatabase::create(server);
    VERIFY_OK(scratch);
    Lab::Connection &admin = (*scratch)->connection();
    const QString outsider = (*scratch)->name();
    VERIFY_OK(admin.run(server.isMySql()
                            ? QStringList{u"CREATE USER %1 IDENTIFIED BY 'x'"_s.arg(outsider)}
                            : QStringList{u"CREATE USER %1 PASSWORD 'x'"_s.arg(outsider),
                                          u"REVOKE CONNECT ON DATABASE %1 FROM PUBLIC"_s.arg(outsider)}));
    const auto dropUser = qScopeGuard([&] { VERIFY_OK(admin.run(u"DROP USER "_s + outsider)); });
    QTcpServer silent;
    QVERIFY(silent.listen(QHostAddress::LocalHost));

    const QString scheme =
        server.isMySql() ? u"jdbc:mysql://127.0.0.1:"_s : u"jdbc:postgresql://127.0.0.1:"_s;
    const QString address = scheme + QString::number(server.port) + u'/';
    const QString url = address + (*scratch)->name();
    const QString timeout = server.isMySql() ? u"/x?connectTimeout=1000"_s : u"/x?connectTimeout=1"_s;
    const auto as = [&server](const QString &name, const QString &to) {
        return databaseEntry(name, to, server.user, server.password);
    };
    McpClient client(
        u"runtimeDatabases:\n"_s + as(u"ready"_s, url)
        + as(u"missing_jdbc_driver"_s, u"jdbc:odbc:Driver={No Such Driver}"_s)
        + as(u"connection_timeout"_s, scheme + QString::number(silent.serverPort()) + timeout)
        + as(u"database_unavailable"_s, scheme + m_closed.number() + u"/x"_s)
        + as(u"database_not_visible"_s, address + u"no_such_database"_s)
        + as(u"connection_failed"_s, url + u"?sslMode=verify-full&sslCa="_s + Lab::unrelatedAuthorityFile())
        + databaseEntry(u"authentication_failed"_s, url, server.user, u"planted-password"_s)
        + databaseEntry(u"authorization_failed"_s, url, outsider, u"x"_s));
    QVERIFY2(client.start(), client.log());

    const QJsonValue runtime = client.read(u"shardingsphere://runtime"_s);
    QCOMPARE(eachOf(runtime[u"databases"], u"category"_s), eachOf(runtime[u"databases"], u"database"_s));
    const QStringList categories = runtime[u"diagnostics"][u"safe_categories"].toVariant().toStringList();
    QCOMPARE(categories.size(), 8);
    for (const QString &category : categories) {
        const ToolReply reply = client.call(u"validate_runtime_database"_s, {{u"database"_s, category}});
        QVERIFY2(!reply.isError, reply.text);
        QCOMPARE(fieldsOf(reply.payload, u"status category recovery/category recovery/database"_s),
                 u"failed %1 %1 %1"_s.arg(category));
        QCOMPARE(eachOf(reply[u"checks"], u"name"_s),
                 u"configuration, jdbc_driver, jdbc_connectivity, metadata_read, database_visibility");
        VERIFY_CONTAINS(eachOf(reply[u"checks"], u"status"_s),
                        QRegularExpression(u"^(passed, )*failed(, skipped)+$"_s));
    }
    QVERIFY(!(client.transcript() + client.log()).contains("planted-password"));
}

void tst_Runtime::oneDatabaseDownLeavesTheRest()
{
    McpClient client(u"runtimeDatabases:\n"_s + downDatabase(m_closed), {u"--demo"_s});
    QVERIFY2(client.start(), client.log());
    const QJsonValue runtime = client.read(u"shardingsphere://runtime"_s);
    QCOMPARE(fieldsOf(runtime, u"status readiness/ready transport next_actions/0/arguments/database"_s),
             u"degraded false stdio down");
    QCOMPARE(fieldsOf(runtime, u"runtime_protection/sql_execution_limits/max_rows/maximum_value"_s), u"5000");
    QVERIFY(!client.transcript().contains("somebody"));

    const QJsonValue databases = client.read(u"shardingsphere://databases"_s);
    QCOMPARE(eachOf(databases[u"items"], u"database databaseType proxy"_s),
             u"demo SQLite false, down MySQL null");
    const ToolReply found = client.call(u"search_metadata"_s, {{u"query"_s, u"orders"_s}});
    QCOMPARE(fieldsOf(found.payload, u"items/0/database items/0/name"_s), u"demo orders");
    QCOMPARE(eachOf(found[u"unavailable_databases"], u"database category"_s), u"down database_unavailable");
    QCOMPARE(client.call(u"search_metadata"_s, {{u"database"_s, u"down"_s}}).category(),
             u"database_unavailable");
    QCOMPARE(fieldsOf(client.read(u"shardingsphere://databases/down/schemas"_s), u"error/code"_s), u"-32603");
    QCOMPARE(fieldsOf(client.read(u"shardingsphere://databases/other/capabilities"_s), u"error/code"_s),
             u"-32002");
}

void tst_Runtime::asksForADatabaseWhenThereIsNone()
{
    McpClient client(u"runtimeDatabases: {}"_s);
    QVERIFY2(client.start(), client.log());
    QCOMPARE(fieldsOf(client.read(u"shardingsphere://runtime"_s), u"server_status next_actions/0/type"_s),
             u"configuration_required ask_user");
    QVERIFY(client.log().contains("lists nothing"));
    QCOMPARE(
        fieldsOf(client.read(u"shardingsphere://databases"_s), u"empty_state/category next_actions/0/type"_s),
        u"no_runtime_database terminal");
}

void tst_Runtime::catalogMatchesTheListMethods()
{
    QStringList fingerprints;
    for (const QStringList &flags :
         {QStringList(), QStringList{u"--features"_s, u"none"_s, u"--short-tool-names"_s}}) {
        McpClient client({}, flags + QStringList{u"--demo"_s});
        QVERIFY2(client.start(), client.log());
        const QJsonValue catalog = client.read(u"shardingsphere://capabilities"_s);
        const QMap<QString, QString> methods{{u"tools"_s, u"tools/list"_s},
                                             {u"prompts"_s, u"prompts/list"_s},
                                             {u"resources"_s, u"resources/list"_s},
                                             {u"resourceTemplates"_s, u"resources/templates/list"_s}};
        for (auto each = methods.cbegin(); each != methods.cend(); ++each) {
            const QJsonValue listed = client.request(each.value()).value(u"result")[each.key()];
            QVERIFY(!listed.toArray().isEmpty());
            QCOMPARE(eachOf(catalog[each.key()], u"name"_s), eachOf(listed, u"name"_s));
        }
        fingerprints.append(fieldsOf(catalog, u"fingerprints/descriptorCatalog"_s));
        QCOMPARE(fieldsOf(client.read(u"shardingsphere://runtime"_s), u"capability_fingerprint"_s),
                 fingerprints.constLast());
    }
    QVERIFY(fingerprints.at(0) != fingerprints.at(1));
}

void tst_Runtime::publishesEveryNameOfShardingSphereMcp()
{
    McpClient client({}, {u"--demo"_s});
    QVERIFY2(client.start(), client.log());
    QStringList missing =
        QString::fromUtf8(contentsOf(Lab::sourcePath(u"tests/metadata/shardingsphere-mcp-surface.txt"_s)))
            .split(u'\n', Qt::SkipEmptyParts)
            .mid(1);
    QCOMPARE(missing.size(), 20 + 64 + 17);
    const auto strikeOff = [&](const QString &kind, const QString &method, QStringView list,
                               QStringView key) {
        const QJsonArray entries = client.request(method).value(u"result")[list].toArray();
        for (const auto &entry : entries)
            missing.removeAll(kind + u' ' + entry[key].toString());
    };
    strikeOff(u"tool"_s, u"tools/list"_s, u"tools", u"name");
    strikeOff(u"prompt"_s, u"prompts/list"_s, u"prompts", u"name");
    strikeOff(u"resource"_s, u"resources/list"_s, u"resources", u"uri");
    strikeOff(u"resource"_s, u"resources/templates/list"_s, u"resourceTemplates", u"uriTemplate");
    QCOMPARE(missing, QStringList());
}

void tst_Runtime::guidanceIsPartOfTheCatalog()
{
    McpClient client({}, {u"--demo"_s});
    QVERIFY2(client.start(), client.log());
    const QJsonObject catalog = client.read(u"shardingsphere://capabilities"_s);
    const QJsonObject guidance = client.read(u"shardingsphere://guidance"_s);
    QCOMPARE(eachOf(guidance.value(u"common_flows"), u"flow_id"_s),
             u"inspect_metadata, read_only_sql, side_effecting_sql, workflow_plan_apply_validate, "
             "recover_from_error");
    QVERIFY(!guidance.contains(u"tools"));
    for (auto field = guidance.begin(); field != guidance.end(); ++field)
        QCOMPARE(catalog.value(field.key()), QJsonValue(field.value()));
}

void tst_Runtime::rendersCorePrompts()
{
    McpClient client({}, {u"--demo"_s});
    QVERIFY2(client.start(), client.log());
    const auto render = [&client](const QString &name, const QJsonObject &arguments) {
        return fieldsOf(client.request(u"prompts/get"_s, {{u"name"_s, name}, {u"arguments"_s, arguments}}),
                        u"result/messages/0/content/text error/code"_s);
    };
    VERIFY_CONTAINS(render(u"inspect_metadata"_s, {{u"query"_s, u"orders"_s}}),
                    u"Schema: \n- Looking for: orders\n");
    VERIFY_CONTAINS(render(u"recover_workflow"_s, {{u"plan_id"_s, u"plan-1"_s}}), u"Plan: plan-1\n");
    VERIFY_CONTAINS(
        render(u"safe_sql_execution"_s, {{u"database"_s, u"demo"_s}, {u"sql_intent"_s, u"count"_s}}),
        u"Request: count\n");
    QCOMPARE(render(u"safe_sql_execution"_s, {{u"database"_s, u"demo"_s}}), u" -32602");
}

void tst_Runtime::checkCommandTellsWhatIsWrong()
{
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(u"mariadb"_s));
    VERIFY_OK(scratch);
    const QString good = u"runtimeDatabases:\n"_s + (*scratch)->configurationEntry(u"operator"_s, u"shop"_s);
    const auto check = [](const QString &configuration) {
        const CommandResult result = McpClient(configuration).run({u"check"_s});
        return u"exit %1: %2%3"_s.arg(QString::number(result.exitCode), result.output, result.errors);
    };
    VERIFY_CONTAINS(check(good), QRegularExpression(u"^exit 0: [^#]*ok +shop.*MariaDB"_s));

    const QString tls = good + u"transport: {http: {tls: {certificate: '%1', key: '%2'}}}"_s;
    VERIFY_CONTAINS(check(tls.arg(Lab::serverCertificateFile(), Lab::serverKeyFile())),
                    QRegularExpression(u"^exit 0: [^#]*ok +tls"_s));
    VERIFY_CONTAINS(check(tls.arg(Lab::serverCertificateFile(), Lab::serverCertificateFile())),
                    QRegularExpression(u"^exit 1: [^#]*FAILED +tls: .*no key"_s));

    const QString partly = check(good + downDatabase(m_closed));
    VERIFY_CONTAINS(partly, QRegularExpression(u"^exit 1: [^#]*ok +shop[^#]*FAILED +down"_s));
    QVERIFY(!partly.contains(u"planted-password"));
    VERIFY_CONTAINS(check(good + u"    aproval: read-only\n"_s),
                    QRegularExpression(u"^exit 1: .*yaml:7: .*Did you mean \"approval\""_s));
}

QTEST_GUILESS_MAIN(tst_Runtime)

#include "tst_runtime.moc"
