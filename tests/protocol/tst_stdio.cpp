#include "server/base/JsonWriter.h"
#include "server/transport/LineFramer.h"
#include "tests/protocol/Messages.h"
#include "tests/protocol/ServerProcess.h"
#include "tests/support/Check.h"

#include <QRandomGenerator>

#include <csignal>

using namespace Countersign;

namespace {

struct StdioFixture : McpClient
{
    StdioFixture()
        : McpClient(u"transport: {type: STDIO}"_s)
    {
        setProgram(fixtureProgram());
    }

    // Returns once the tool waits.
    int beginWaiting(const QString &tool, const QString &until = {})
    {
        const int id = beginRequest(u"tools/call"_s, toolParams(tool, {{u"until"_s, until}}));
        takeNotification(u"notifications/progress"_s);
        return id;
    }

    bool answersPing() { return request(u"ping"_s).contains(u"result"); }
};

struct StdioDemo : McpClient
{
    StdioDemo()
        : McpClient({}, {u"--demo"_s, u"--approval"_s, u"client"_s})
    {
    }

    QJsonValue value(const QString &sql)
    {
        return call(u"execute_query"_s, queryArguments(sql))[u"rows"][0][0];
    }
};

QString endlessQuery()
{
    return u"WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n"_s;
}

// Every copy of the object in which one value, at any depth, is missing or of some other kind.
QList<QJsonObject> distortions(const QJsonObject &object)
{
    const QJsonArray oddValues =
        json("{'all': [null, true, -1, 1e300, '', '%', '\\u0000', [], [{}], {}]}").value(u"all").toArray();
    QList<QJsonObject> copies;
    const QStringList keys = object.keys();
    for (const QString &key : keys) {
        QJsonArray replacements = oddValues;
        const QList<QJsonObject> deeper = distortions(object[key].toObject());
        for (const QJsonObject &inner : deeper)
            replacements.append(inner);
        for (const auto &replacement : std::as_const(replacements))
            copies.emplaceBack(object).insert(key, replacement);
        copies.emplaceBack(object).remove(key);
    }
    return copies;
}

} // namespace

class StdioTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void fitsEachRevision_data()
    {
        QTest::addColumn<QString>("asked");
        QTest::addColumn<QString>("agreed");
        for (const char *name : {"2024-11-05", "2025-03-26", "2025-06-18", "2025-11-25"})
            QTest::newRow(name) << QString::fromLatin1(name) << QString::fromLatin1(name);
        QTest::newRow("unknown") << u"1999-01-01"_s << u"2025-11-25"_s;
        QTest::newRow("stateless") << u"2026-07-28"_s << u"2025-11-25"_s;
    }

    void fitsEachRevision()
    {
        QFETCH(QString, asked);
        QFETCH(QString, agreed);
        StdioDemo client;
        client.setProtocolVersion(asked);
        QVERIFY2(client.start(), client.log());
        QCOMPARE(client.initializeResult().value(u"protocolVersion").toString(), agreed);
        const QJsonObject capabilities = client.initializeResult().value(u"capabilities").toObject();
        QCOMPARE(capabilities.contains(u"completions"), agreed >= u"2025-03-26");
        QVERIFY(!capabilities.contains(u"tasks"));

        const bool isStructured = agreed >= u"2025-06-18";
        const QJsonObject tool = client.request(u"tools/list"_s).value(u"result")[u"tools"][0].toObject();
        QCOMPARE(tool.contains(u"annotations"), agreed >= u"2025-03-26");
        QCOMPARE(tool.contains(u"outputSchema"), isStructured);

        const ToolReply rows = client.call(u"execute_query"_s, queryArguments(u"SELECT 7"_s));
        QCOMPARE(rows[u"rows"][0][0].toInt(), 7);
        QCOMPARE(rows.result[u"structuredContent"].toObject(), isStructured ? rows.payload : QJsonObject());
        const ToolReply refusal = client.call(u"execute_query"_s);
        QVERIFY(refusal.isError && !refusal.result.contains(u"structuredContent"));
        QCOMPARE(refusal.result[u"content"][1][u"type"] == u"resource_link"_s, isStructured);
    }

    void servesStatelessRequests()
    {
        StdioFixture client;
        QVERIFY(client.launch());
        const QJsonValue found = client.request(u"server/discover"_s, statelessParams()).value(u"result");
        QCOMPARE(found[u"supportedVersions"].toVariant().toStringList().join(u' '),
                 u"2026-07-28 2025-11-25 2025-06-18 2025-03-26 2024-11-05"_s);
        const QJsonObject echo = client.request(u"tools/call"_s, statelessParams(toolParams(u"echo"_s)));
        QCOMPARE(echo[u"result"][u"resultType"].toString(), u"complete"_s);

        QCOMPARE(errorCode(client.request(u"ping"_s, statelessParams())), -32601);
        QCOMPARE(errorCode(client.request(u"resources/read"_s, statelessParams(json("{'uri': 'a://b'}")))),
                 -32602);
        const QJsonObject future = statelessParams({}, json("{'protocolVersion': '2099-01-01'}"));
        QCOMPARE(errorCode(client.request(u"tools/list"_s, future)), -32022);

        client.request(u"tools/call"_s,
                       statelessParams(toolParams(u"test_logging_tool"_s), json("{'logLevel': 'info'}")));
        QCOMPARE(client.transcript().count("notifications/message"), 3);
    }

    void answersOnlyPingBeforeInitialize()
    {
        StdioFixture client;
        QVERIFY(client.launch());
        QVERIFY(client.answersPing());
        VERIFY_CONTAINS(errorText(client.request(u"tools/list"_s)), u"Send initialize first");
    }

    void takesBatchesInOneRevisionOnly()
    {
        const QByteArray batch = "[{'jsonrpc':'2.0','id':91,'method':'tools/call','params':{'name':'echo'}},"
                                 "{'jsonrpc':'2.0','method':'x'},{'jsonrpc':'2.0','id':92,'method':'ping'}]"
                                 "\n";
        StdioFixture old;
        old.setProtocolVersion(u"2025-03-26"_s);
        QVERIFY(old.start());
        old.sendBytes(doubleQuoted(batch));
        QVERIFY(old.finishRequest(91).contains(u"result") && old.finishRequest(92).contains(u"result"));
        QVERIFY(old.transcript().endsWith("]\n"));

        StdioFixture current;
        QVERIFY(current.start());
        current.sendBytes(doubleQuoted(batch));
        QCOMPARE(current.takeAnonymousError().value(u"code").toInt(), -32600);
    }

    void namesTheCauseOfBadInput()
    {
        struct Case
        {
            QByteArray line;
            int code;
            QStringView cause;
        };
        const QByteArray opening = "{'jsonrpc':'2.0','id':99,";
        const QByteArray call = opening + "'method':'tools/call','params':";
        const QList<Case> cases{
            {"{nonsense", -32700, u"not valid JSON"},
            {"{'method':'\xff'}", -32700, u"UTF-8"},
            {"[]", -32600, u"1 to 100"},
            {"{'jsonrpc':'2.0','id':null,'method':'ping'}", -32600, u"string or a 64-bit integer"},
            {"{'jsonrpc':'2.0','id':1.5,'method':'ping'}", -32600, u"string or a 64-bit integer"},
            {"{'jsonrpc':'1.0','id':99,'method':'ping'}", -32600, u"\"2.0\""},
            {opening + "'method':7}", -32600, u"\"method\""},
            {opening + "'method':'tasks/list'}", -32601, u"tasks/list"},
            {opening + "'method':'tools/list','params':{'cursor':'2'}}", -32602, u"cursor"},
            {opening + "'method':'logging/setLevel','params':{'level':'loud'}}", -32602, u"debug, info"},
            {opening + "'method':'prompts/get','params':{'name':'nope'}}", -32602, u"prompts/list"},
            {opening + "'method':'resources/read','params':{'uri':'a://b'}}", -32002, u"a://b"},
            {opening + "'method':'completion/complete','params':{}}", -32602, u"ref.type"},
            {call + "[]}", -32602, u"must be an object"},
            {call + "{}}", -32602, u"params.name"},
            {call + "{'name':'x','arguments':'y'}}", -32602, u"params.arguments"},
            {call + "{'name':'database_gateway_execute_qeury'}}", -32602,
             u"Did you mean database_gateway_execute_query?"},
            {call + QByteArray(100'000, '[') + QByteArray(100'000, ']') + '}', -32600, u"64 levels"},
        };
        StdioDemo client;
        QVERIFY2(client.start(), client.log());
        for (const Case &bad : cases) {
            client.sendBytes(doubleQuoted(bad.line + '\n'));
            const QJsonObject error = bad.line.contains(":99,")
                                          ? client.finishRequest(99).value(u"error").toObject()
                                          : client.takeAnonymousError();
            VERIFY_CONTAINS(error[u"message"].toString(), bad.cause);
            QVERIFY2(error[u"code"] == bad.code, bad.line.left(200));
        }

        QJsonObject misspelt = updateArguments(u"DELETE FROM payments"_s);
        misspelt.insert(u"max_row", 1);
        const ToolReply refusal = client.call(u"execute_update"_s, misspelt);
        VERIFY_CONTAINS(refusal[u"message"].toString(), u"Did you mean max_rows?");
        QVERIFY(client.value(u"SELECT count(*) FROM payments"_s).toInt() > 0);
    }

    void answersEveryDistortedRequest()
    {
        const QJsonObject requests = json(
            "{'tools/call': {'name': 'database_gateway_execute_query', '_meta': {'progressToken': 1},"
            "                'arguments': {'database': 'demo', 'sql': 'SELECT 7', 'max_rows': 1}},"
            " 'resources/read': {'uri': 'shardingsphere://databases'},"
            " 'resources/subscribe': {'uri': 'shardingsphere://databases'},"
            " 'prompts/get': {'name': 'inspect_metadata', 'arguments': {'database': 'demo'}},"
            " 'completion/complete': {'ref': {'type': 'ref/prompt', 'name': 'inspect_metadata'},"
            "                         'argument': {'name': 'schema', 'value': 'm'},"
            "                         'context': {'arguments': {'database': 'demo'}}},"
            " 'initialize': {'protocolVersion': '2025-11-25', 'capabilities': {'elicitation': {'form': {}}},"
            "                'clientInfo': {'name': 'a', 'version': '1'}}}");
        StdioDemo client;
        QVERIFY2(client.start(), client.log());
        for (auto request = requests.constBegin(); request != requests.constEnd(); ++request) {
            const QJsonObject params = request->toObject();
            QCOMPARE(errorText(client.request(request.key(), params)), QString());
            const QList<QJsonObject> variants = distortions(params) + distortions(statelessParams(params));
            for (const QJsonObject &variant : variants) {
                const QJsonObject response = client.request(request.key(), variant);
                QVERIFY2(!response.isEmpty() && errorCode(response) != -32603,
                         Json::toBytes(QJsonArray{variant, response}));
            }
        }
    }

    void echoesIdsAndIgnoresWhatNeedsNoAnswer()
    {
        StdioFixture client;
        QVERIFY(client.launch());
        client.sendBytes(doubleQuoted("\xef\xbb\xbf"
                                      "{'jsonrpc':'2.0','id':9007199254740993,'method':'ping'}"
                                      "\r\n\r\n"
                                      "{'jsonrpc':'2.0','method':'notifications/unknown'}"
                                      "\n"
                                      "{'jsonrpc':'2.0','method':'notifications/cancelled','params':7}"
                                      "\n"
                                      "{'jsonrpc':'2.0','id':5,'result':{}}"
                                      "\n"
                                      "{'jsonrpc':'2.0','id':'a\\nb','method':'ping'}"));
        QCOMPARE(client.stop(), 0);
        QCOMPARE(client.transcript(), doubleQuoted("{'jsonrpc':'2.0','id':9007199254740993,'result':{}}"
                                                   "\n"
                                                   "{'jsonrpc':'2.0','id':'a\\nb','result':{}}"
                                                   "\n"));
    }

    void framesLinesHoweverTheyAreCut()
    {
        constexpr int limit = 1000;
        QRandomGenerator random(1);
        QByteArray input;
        QList<std::pair<int, bool>> expected; // the id, and whether the line fits
        for (int id = 0; id < 300; ++id) {
            const QByteArray padding = "'params':{'x':'" + QByteArray(random.bounded(2 * limit), 'x') + "'}";
            const QByteArray idField = "'id':" + QByteArray::number(id);
            const QByteArray line = "{'jsonrpc':'2.0','method':'ping',"
                                    + (id % 2 == 0 ? idField + ',' + padding : padding + ',' + idField) + '}';
            expected.emplaceBack(id, line.size() <= limit);
            input += doubleQuoted(line) + '\n';
        }
        LineFramer framer(limit);
        QList<std::pair<int, bool>> seen;
        while (!input.isEmpty()) {
            const QByteArray piece = input.left(random.bounded(1, 3 * limit));
            input.remove(0, piece.size());
            const QList<Envelope> envelopes = framer.feed(piece);
            for (const Envelope &envelope : envelopes) {
                const Message &message = envelope.messages.constFirst();
                seen.emplaceBack(message.id.toInt(-1), message.kind == Message::Kind::Request);
            }
        }
        QCOMPARE(seen, expected);
    }

    void neverHoldsAHugeLine()
    {
        StdioDemo client;
        QVERIFY2(client.start(), client.log());
        client.sendBytes(doubleQuoted("{'jsonrpc':'2.0','method':'tools/call','params':{'name':'"));
        const QByteArray megabyte(1024 * 1024, 'x');
        for (int i = 0; i < 200; ++i)
            client.sendBytes(megabyte);
        client.sendBytes(doubleQuoted("'},'id':99}\n"));
        VERIFY_CONTAINS(errorText(client.finishRequest(99)), u"over 4194304 bytes");

        // The costliest line that is parsed.
        client.sendBytes(doubleQuoted("{'jsonrpc':'2.0','id':98,'method':'ping','params':{'x':["
                                      + QByteArray("0,").repeated(2'000'000) + "0]}}\n"));
        QVERIFY(client.finishRequest(98).contains(u"result"));
        QCOMPARE(client.value(u"SELECT 7"_s).toInt(), 7);
        const qint64 peak = client.peakKilobytes();
        QVERIFY(peak > 0);
#ifndef __SANITIZE_ADDRESS__ // which holds on to freed memory
        QVERIFY2(peak < 150'000, QByteArray::number(peak));
#endif
    }

    void containsAHandlerThatMisbehaves()
    {
        StdioFixture client;
        QVERIFY(client.start());
        QVERIFY(!client.call(u"print"_s).isError);
        QVERIFY(client.log().contains("chatter") && !client.transcript().contains("chatter"));
        QCOMPARE(client.call(u"throw"_s)[u"code"].toInt(), -32603);
        QVERIFY(!(client.log() + client.transcript()).contains("hunter2"));
        QVERIFY(client.answersPing());
    }

    void sendsProgressAndLogsOnlyWhenAsked()
    {
        StdioFixture client;
        QVERIFY(client.start());
        client.call(u"test_tool_with_progress"_s);
        client.call(u"test_tool_with_logging"_s);
        client.request(u"logging/setLevel"_s, json("{'level': 'warning'}"));
        client.call(u"test_tool_with_logging"_s);
        QVERIFY(!client.transcript().contains("notifications/"));

        client.request(u"logging/setLevel"_s, json("{'level': 'info'}"));
        client.call(u"test_tool_with_logging"_s);
        QCOMPARE(client.takeNotification(u"notifications/message"_s),
                 json("{'level': 'info', 'data': 'started'}"));
        client.request(u"tools/call"_s, toolParams(u"test_tool_with_progress"_s));
        for (const int rising : {0, 50, 100})
            QCOMPARE(client.takeNotification(u"notifications/progress"_s).value(u"progress").toInt(), rising);
    }

    void tellsSubscribers()
    {
        const QJsonObject watched = json("{'uri': 'test://watched-resource'}");
        const QJsonObject other = json("{'uri': 'test://static-text'}");
        StdioFixture client;
        QVERIFY(client.start());
        QCOMPARE(errorCode(client.request(u"resources/subscribe"_s, json("{'uri': 'test://hidden'}"))),
                 -32002);
        client.request(u"resources/subscribe"_s, watched);
        client.request(u"resources/subscribe"_s, other);
        client.request(u"resources/unsubscribe"_s, other);
        client.call(u"touch"_s, other);
        client.call(u"touch"_s, watched);
        QCOMPARE(client.takeNotification(u"notifications/resources/updated"_s), watched);
        QCOMPARE(client.stop(), 0);
        QCOMPARE(client.transcript().count("resources/updated"), 1);
    }

    void showsFormsOnlyToClientsThatTakeThem()
    {
        StdioFixture client;
        QVERIFY(client.start());
        VERIFY_CONTAINS(client.call(u"form"_s)[u"message"].toString(), u"cannot be shown a form");
        QCOMPARE(client.stop(), 0);

        client.setElicitationHandler(
            [](const QJsonObject &) { return json("{'action': 'accept', 'content': {'table': 'orders'}}"); });
        QVERIFY(client.start());
        QCOMPARE(client.call(u"form"_s).payload, json("{'table': 'orders'}"));
    }

    void readsOnWhileACallRuns()
    {
        StdioFixture client;
        QVERIFY(client.start());
        // The two readers swap roles in each round, from a busy spell or from an idle one.
        for (int round = 0; round < 40; ++round) {
            QTest::qWait(round % 8);
            const int waiting = client.beginWaiting(u"read"_s);
            QCOMPARE(client.call(u"state"_s)[u"waiting"].toInt(), 1);
            client.cancel(waiting);
            QTRY_COMPARE_WITH_TIMEOUT(client.call(u"state"_s)[u"waiting"].toInt(), 0, patienceMs);
        }
        QCOMPARE(client.stop(), 0);
    }

    void cancelsOneCallAndSendsItNoReply()
    {
        StdioFixture client;
        QVERIFY(client.start());
        const int cancelled = client.beginWaiting(u"read"_s);
        const int kept = client.beginWaiting(u"read"_s);
        QVERIFY(client.answersPing());

        QJsonObject clash = rpcRequest(u"tools/call"_s, toolParams(u"echo"_s));
        clash.insert(u"id", kept);
        client.sendBytes(Json::toBytes(clash) + '\n');
        VERIFY_CONTAINS(errorText(client.finishRequest(kept)), u"A running request has this id");

        client.cancel(cancelled);
        client.cancel(cancelled);
        client.cancel(12345);
        QTRY_COMPARE_WITH_TIMEOUT(client.call(u"state"_s)[u"waiting"].toInt(), 1, patienceMs);
        QCOMPARE(client.stop(), 0);
        QVERIFY(!client.hasReply(cancelled));
        QCOMPARE(client.finishCall(kept).status(), u"cancelled"_s);
    }

    void stopsACancelledStatement()
    {
        StdioDemo client;
        QVERIFY2(client.start(), client.log());
        const int id = client.beginCall(u"execute_query"_s, queryArguments(endlessQuery()));
        QCOMPARE(client.value(u"SELECT 7"_s).toInt(), 7);
        client.cancel(id);
        QTRY_COMPARE_WITH_TIMEOUT(logEvents(client, u"call_cancelled"_s).size(), 1, patienceMs);
        QCOMPARE(client.stop(), 0);
        QVERIFY(!client.hasReply(id));
    }

    void answersCancelsAndRollsBackAtEndOfInput()
    {
        StdioDemo client;
        QVERIFY2(client.start(), client.log());
        for (const QString &sql : {u"BEGIN"_s, u"DELETE FROM payments"_s}) {
            const ToolReply reply = client.call(u"execute_update"_s, updateArguments(sql));
            QVERIFY2(!reply.isError, reply.text);
        }
        QCOMPARE(client.value(u"SELECT count(*) FROM payments"_s), QJsonValue(0));
        const int endless = client.beginCall(u"execute_query"_s, queryArguments(endlessQuery()));
        const int quick = client.beginRequest(u"resources/read"_s, json("{'uri': 'a://b'}"));
        QCOMPARE(client.stop(), 0);
        QVERIFY(client.hasReply(quick));
        QVERIFY(client.finishCall(endless).isError);

        QVERIFY2(client.start(), client.log());
        QVERIFY(client.value(u"SELECT count(*) FROM payments"_s).toInt() > 0);
    }

    void letsAWriteFinishOnSigterm()
    {
        const QTemporaryDir folder;
        QFile latch(folder.filePath(u"latch"_s));
        StdioFixture client;
        QVERIFY(client.start());
        const int write = client.beginWaiting(u"write"_s, latch.fileName());
        const int read = client.beginWaiting(u"read"_s);
        QCOMPARE(::kill(static_cast<pid_t>(client.processId()), SIGTERM), 0);
        QCOMPARE(client.finishCall(read).status(), u"cancelled"_s);
        QVERIFY(latch.open(QIODevice::WriteOnly));
        QCOMPARE(client.finishCall(write).status(), u"done"_s);
        QCOMPARE(client.waitForExit(), 0);
    }

    void refusesToStart_data()
    {
        QTest::addColumn<QString>("configuration");
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<int>("exitCode");
        QTest::addColumn<QString>("cause");
        const QString none;
        QTest::newRow("misspelt flag") << none << u"--dmeo"_s << 2 << u"Did you mean --demo?"_s;
        QTest::newRow("two transports") << none << u"--http --stdio"_s << 2 << u"only one"_s;
        QTest::newRow("bad port") << none << u"--http --port 70000"_s << 2 << u"0 to 65535"_s;
        QTest::newRow("port on stdio") << none << u"--port 0"_s << 2 << u"Add --http"_s;
        QTest::newRow("bad approval") << none << u"--approval never"_s << 2 << u"read-only"_s;
        QTest::newRow("no such file") << none << u"absent.yaml"_s << 1 << u"absent.yaml"_s;
        QTest::newRow("broken YAML") << u"transport: [\n"_s << u"--demo"_s << 1 << u"countersign.yaml:"_s;
        QTest::newRow("misspelt key") << u"trasnport: {}"_s << u"--demo"_s << 1 << u"transport"_s;
    }

    void refusesToStart()
    {
        QFETCH(QString, configuration);
        QFETCH(QString, arguments);
        QFETCH(QString, cause);
        McpClient client(configuration, arguments.split(u' '));
        QVERIFY(client.launch());
        QTEST(client.stop(), "exitCode");
        VERIFY_CONTAINS(QString::fromUtf8(client.log()), cause);
        QVERIFY(client.transcript().isEmpty());
        QVERIFY(!QFile::exists(client.stateDirectory()));
    }
};

QTEST_GUILESS_MAIN(StdioTest)
#include "tst_stdio.moc"
