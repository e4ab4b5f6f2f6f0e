#include "tests/protocol/HttpClient.h"
#include "tests/protocol/Messages.h"
#include "tests/protocol/SdkClient.h"
#include "tests/protocol/ServerProcess.h"
#include "tests/support/Check.h"
#include "tests/support/ScratchDatabase.h"

using namespace Countersign;

namespace {

// The built server with an SDK's client before it, and the operator beside it.
class SdkRound
{
public:
    // The kind is a name from addSdkRows().
    SdkRound(const QString &kind, const QString &configuration)
    {
        QJsonObject settings{{u"stateless"_s, kind.endsWith(u"stateless")}};
        if (kind.endsWith(u"stdio")) {
            // The SDK starts the server, under its full tool names.
            const McpClient &files = m_stdio.emplace(u"transport: {type: STDIO}\n"_s + configuration);
            settings.insert(u"command", McpClient::program());
            settings.insert(u"args", QJsonArray{files.configurationPath(), u"--demo"_s, u"--state-dir"_s,
                                                files.stateDirectory()});
        } else {
            m_http.emplace(HttpServerProcess::Shipped, u"tokens: {agent: agent-token, other: other-token}"_s,
                           configuration);
            settings.insert(u"url", url().toString());
            settings.insert(u"token", u"agent-token"_s);
        }
        m_sdk.emplace(kind.startsWith(u"python") ? SdkClient::Python : SdkClient::TypeScript, settings);
        m_sdk->list();
    }

    SdkClient &sdk() { return *m_sdk; }
    QUrl url() { return m_http ? m_http->url() : QUrl(); }

    ToolReply call(const QString &tool, const QJsonObject &arguments)
    {
        return m_sdk->call(m_stdio ? u"database_gateway_"_s + tool : tool, arguments);
    }

    CommandResult run(const QStringList &arguments) const
    {
        return m_stdio ? m_stdio->run(arguments) : m_http->run(arguments);
    }

    int approve(const ToolReply &awaiting) const
    {
        return run({u"approvals"_s, u"approve"_s, awaiting[u"approval_id"].toString()}).exitCode;
    }

    int reject(const ToolReply &awaiting, const QString &reason) const
    {
        return run({u"approvals"_s, u"reject"_s, awaiting[u"approval_id"].toString(), u"--reason"_s, reason})
            .exitCode;
    }

private:
    std::optional<McpClient> m_stdio;
    std::optional<HttpServerProcess> m_http;
    std::optional<SdkClient> m_sdk;
};

// The SDKs take turns on the targets: what differs between those is not theirs to see.
void addSdkRows(const QList<Lab::Target> &targets)
{
    QTest::addColumn<QString>("kind");
    QTest::addColumn<QString>("target");
    const QStringList kinds{u"typescript-stdio"_s, u"typescript-http"_s, u"typescript-stateless"_s,
                            u"python-http"_s, u"python-stateless"_s};
    if (targets.isEmpty())
        QSKIP("This run has no target of that kind.");
    for (qsizetype i = 0; i < kinds.size(); ++i)
        QTest::newRow(qUtf8Printable(kinds.at(i))) << kinds.at(i) << targets.at(i % targets.size()).name;
}

// Another caller, by hand.
void verifyHiddenFromOthers(const QUrl &url, const QString &planId, bool isStateless)
{
    HttpClient other(url, {{"authorization", "Bearer other-token"}});
    if (isStateless)
        other.becomeStateless();
    else
        other.initialize();
    const QJsonObject apply{{u"plan_id"_s, planId}, {u"execution_mode"_s, u"review-then-execute"_s}};
    QCOMPARE(other.call(u"apply_workflow"_s, apply).category(), u"stale_workflow"_s);
    QCOMPARE(
        errorCode(other.request(u"resources/read"_s, {{u"uri"_s, u"shardingsphere://workflows/"_s + planId}})
                      .message()),
        -32602);
    const HttpReply offered =
        other.request(u"completion/complete"_s,
                      json("{'ref': {'type': 'ref/resource', 'uri': 'shardingsphere://workflows/{plan_id}'},"
                           " 'argument': {'name': 'plan_id', 'value': ''}}"));
    QCOMPARE(offered.message().value(u"result")[u"completion"][u"total"], QJsonValue(0));
}

} // namespace

class SdkTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        m_nodeVersion = nodeVersion();
        if (m_nodeVersion == 0)
            QSKIP("The SDKs are not installed. Run tests/clients/install.sh.");
    }

    void init()
    {
        if (qstrcmp(QTest::currentDataTag(), "typescript-stateless") == 0 && m_nodeVersion < 20)
            QSKIP("Version 2 of the TypeScript SDK needs Node 20.");
    }

    void updatesTheDemo_data() { addSdkRows(Lab::targets(Lab::Sqlite)); }

    void updatesTheDemo()
    {
        QFETCH(QString, kind);
        SdkRound round(kind, {});
        const QJsonObject read = queryArguments(u"SELECT stock FROM products WHERE id = 1"_s);
        const auto stock = [&] { return round.call(u"execute_query"_s, read)[u"rows"][0][0].toInt(-1); };
        const int before = stock();
        QVERIFY(before >= 0);
        QCOMPARE(round.call(u"execute_query"_s, read).result.contains(u"_meta"), kind.endsWith(u"stateless"));

        const QJsonObject restock = updateArguments(u"UPDATE products SET stock = stock + 5 WHERE id = 1"_s);
        QJsonObject preview = restock;
        preview.insert(u"execution_mode", u"preview"_s);
        QCOMPARE(round.call(u"execute_update"_s, preview)[u"impact"][0][u"rows"].toInt(), 1);
        const ToolReply awaiting = round.call(u"execute_update"_s, restock);
        QCOMPARE(awaiting.status(), u"awaiting-approval"_s);
        QCOMPARE(stock(), before);

        QCOMPARE(round.approve(awaiting), 0);
        QCOMPARE(round.call(u"execute_update"_s, restock)[u"affected_rows"].toInt(), 1);
        const ToolReply repeat = round.call(u"execute_update"_s, restock);
        QCOMPARE(repeat.status(), u"awaiting-approval"_s);
        QCOMPARE(round.reject(repeat, u"Once is enough."_s), 0);
        const ToolReply rejected = round.call(u"execute_update"_s, restock);
        QCOMPARE(rejected.status(), u"rejected"_s);
        QCOMPARE(rejected[u"reason"].toString(), u"Once is enough."_s);
        QCOMPARE(stock(), before + 5);

        QCOMPARE(round.call(u"execute_query"_s, restock).category(), u"unknown_argument"_s);
        QCOMPARE(round.run({u"audit"_s, u"verify"_s}).exitCode, 0);
    }

    void masksAColumn_data() { addSdkRows(Lab::targets(Lab::Proxy)); }

    void masksAColumn()
    {
        QFETCH(QString, kind);
        QFETCH(QString, target);
        const auto scratch = Lab::ScratchDatabase::create(Lab::target(target), 1);
        VERIFY_OK(scratch);
        Lab::Connection &proxy = (*scratch)->connection();
        VERIFY_OK(proxy.run(
            {u"CREATE TABLE customers (id INT PRIMARY KEY, phone VARCHAR(20), card VARCHAR(20))"_s,
             u"INSERT INTO customers (id, phone, card) VALUES (1, '13812345678', '4000111122')"_s}));
        SdkRound round(kind,
                       u"runtimeDatabases:\n"_s + (*scratch)->configurationEntry(u"operator"_s, u"shop"_s));
        const auto plan = [&](const QString &column) {
            QJsonObject arguments =
                json("{'database': 'shop', 'table': 'customers', 'operation_type': 'create',"
                     " 'algorithm_type': 'KEEP_FIRST_N_LAST_M', 'primary_algorithm_properties':"
                     " {'first-n': '3', 'last-m': '4', 'replace-char': '*'}}");
            arguments.insert(u"column", column);
            return round.call(u"plan_mask_rule"_s, arguments);
        };
        const auto apply = [&](const ToolReply &planned, const QString &mode = u"review-then-execute"_s) {
            return round.call(u"apply_workflow"_s,
                              {{u"plan_id"_s, planned[u"plan_id"]}, {u"execution_mode"_s, mode}});
        };

        const ToolReply phone = plan(u"phone"_s);
        QVERIFY2(phone.status() == u"planned", phone.text);
        const QString planId = phone[u"plan_id"].toString();
        VERIFY_CONTAINS(apply(phone, u"preview"_s)[u"preview_artifacts"][0][u"sql"].toString(),
                        u"CREATE MASK RULE");
        const ToolReply awaiting = apply(phone);
        QVERIFY2(awaiting.status() == u"awaiting-approval", awaiting.text);

        const QString uri = u"shardingsphere://workflows/"_s + planId;
        round.sdk().subscribe(uri);
        QCOMPARE(round.approve(awaiting), 0);
        QCOMPARE(round.sdk().awaitUpdate(), uri);
        if (!round.url().isEmpty())
            verifyHiddenFromOthers(round.url(), planId, kind.endsWith(u"stateless"));
        QCOMPARE(proxy.column(u"SHOW MASK RULES"_s), QStringList());

        const ToolReply applied = apply(phone);
        QVERIFY2(applied.status() == u"completed", applied.text);
        QCOMPARE(applied[u"executed_distsql"].toArray().size(), 1);
        QCOMPARE(apply(phone)[u"executed_distsql"].toArray().size(), 0);
        const ToolReply rows =
            round.call(u"execute_query"_s, queryArguments(u"SELECT phone FROM customers"_s, u"shop"_s));
        QCOMPARE(rows[u"rows"][0][0].toString(), u"138****5678"_s);
        const ToolReply validation = round.call(u"validate_workflow"_s, {{u"plan_id"_s, planId}});
        QVERIFY2(validation.status() == u"validated", validation.text);

        const ToolReply card = plan(u"card"_s);
        apply(card, u"preview"_s);
        QCOMPARE(round.reject(apply(card), u"Billing reads it."_s), 0);
        const ToolReply rejected = apply(card);
        QCOMPARE(rejected.status(), u"rejected"_s);
        QCOMPARE(rejected[u"reason"].toString(), u"Billing reads it."_s);

        QCOMPARE(proxy.column(u"SHOW MASK RULES"_s), QStringList{u"customers"_s});
        QCOMPARE(proxy.value(u"SELECT card FROM customers"_s), u"4000111122"_s);
        QCOMPARE(round.run({u"audit"_s, u"verify"_s}).exitCode, 0);
    }

private:
    int m_nodeVersion = 0;
};

QTEST_GUILESS_MAIN(SdkTest)
#include "tst_sdks.moc"
