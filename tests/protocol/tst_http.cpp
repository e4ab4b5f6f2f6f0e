#include "server/base/JsonWriter.h"
#include "tests/protocol/HttpClient.h"
#include "tests/protocol/Messages.h"
#include "tests/protocol/ServerProcess.h"
#include "tests/support/Check.h"

#include <QRandomGenerator>

#include <csignal>

using namespace Countersign;

namespace {

constexpr auto fixture = HttpServerProcess::Fixture;
constexpr auto shipped = HttpServerProcess::Shipped;

QString twoCallers()
{
    return u"tokens: {reports: first-token, migrations: second-token}"_s;
}

HttpHeaders bearer(const QByteArray &token)
{
    return {{"authorization", "Bearer " + token}};
}

QByteArray pingBody()
{
    return Json::toBytes(rpcRequest(u"ping"_s));
}

// Returns once the fixture's tool waits, with the request's id.
QJsonValue beginWaitingCall(HttpClient &client, const QString &tool, const QString &until = {})
{
    QJsonValue id = client.beginRequest(u"tools/call"_s, toolParams(tool, {{u"until"_s, until}}));
    const bool hasBegun =
        client.readHead().isStream() && client.readEvent().value(u"method") == u"notifications/progress"_s;
    return hasBegun ? id : QJsonValue();
}

int waitingCalls(const QUrl &url)
{
    HttpClient client(url);
    client.becomeStateless();
    return client.call(u"state"_s)[u"waiting"].toInt(-1);
}

QString ellipticKey()
{
    return u"ec -pkeyopt ec_paramgen_curve:P-256"_s;
}

QString tlsSettings(const QString &certificateStem, const QString &keyStem)
{
    return u"tls: {certificate: '%1.pem', key: '%2.key'}"_s.arg(certificateStem, keyStem);
}

bool makeCertificate(const QString &stem, const QString &key)
{
    const QString options =
        u"req -x509 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -newkey "_s;
    QProcess openssl;
    openssl.start(u"openssl"_s,
                  (options + key).split(u' ')
                      + QStringList{u"-keyout"_s, stem + u".key"_s, u"-out"_s, stem + u".pem"_s});
    return openssl.waitForFinished(patienceMs) && openssl.exitCode() == 0;
}

} // namespace

class HttpTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void keepsASessionUntilDelete()
    {
        HttpServerProcess server(fixture, u"endpointPath: /gateway"_s);
        HttpClient client(server.url());
        QCOMPARE(server.url().path(), u"/gateway"_s);
        QCOMPARE(client.initialize().status, 200);
        QVERIFY(client.headers().value("mcp-session-id").size() >= 32);
        const HttpReply accepted =
            client.exchange("POST", R"({"jsonrpc":"2.0","method":"notifications/initialized"})");
        QCOMPARE(accepted.status, 202);
        QCOMPARE(accepted.body, QByteArray());

        HttpClient waiter(server.url(), client.headers());
        QVERIFY(!beginWaitingCall(waiter, u"read"_s).isNull());
        HttpClient stream(server.url(), client.headers());
        QVERIFY(stream.exchange("GET").isStream());

        QCOMPARE(client.exchange("DELETE").status, 200);
        QCOMPARE(ToolReply::fromResponse(waiter.readEvent()).status(), u"cancelled"_s);
        QCOMPARE(stream.readEvent(), QJsonObject());
        for (const char *verb : {"POST", "GET", "DELETE"})
            QCOMPARE(client.exchange(verb, pingBody()).status, 404);
        QTRY_COMPARE_WITH_TIMEOUT(logEvents(server, u"session_ended"_s).size(), 1, patienceMs);
        QVERIFY(!server.log().contains(client.headers().value("mcp-session-id")));
    }

    void judgesEachRequest()
    {
        struct Case
        {
            HttpHeaders headers;
            int status;
            QByteArray verb = "POST";
            QByteArray body = pingBody();
        };
        const QList<Case> cases{
            {{{"mcp-session-id", {}}}, 400},
            {{{"mcp-session-id", {}}}, 400, "DELETE"},
            {{{"mcp-session-id", {}}}, 405, "GET"},
            {{{"mcp-session-id", "unknown"}}, 404},
            {{}, 405, "PUT"},
            {{{"mcp-protocol-version", {}}}, 200},
            {{{"mcp-protocol-version", "2025-03-26"}}, 200},
            {{{"mcp-protocol-version", "2024-11-05"}}, 400},
            {{{"accept", "text/html"}}, 406},
            {{{"accept", "*/*"}}, 200},
            {{{"content-type", "text/plain"}}, 415},
            {{{"content-type", {}}}, 415},
            {{{"content-type", "Application/JSON; charset=utf-8"}}, 200},
            {{}, 400, "POST", "{nonsense"},
            {{}, 400, "POST", ""},
            {{}, 400, "POST", '[' + pingBody() + ']'},
            {{}, 400, "POST", QByteArray(100'000, '[')},
            {{{"transfer-encoding", "chunked"}}, 400},
            {{{"content-length", "-1"}}, 400},
            {{{"x-padding", QByteArray(20'000, 'x')}}, 431},
            {{{"origin", "http://localhost:6274"}}, 200},
            {{{"origin", "http://[::1]"}}, 200},
            {{{"origin", "https://console.example"}}, 200},
            {{{"origin", "https://console.example.other.example"}}, 403},
            {{{"origin", "http://localhost.other.example"}}, 403},
            {{{"origin", "http://localhost@other.example"}}, 403},
            {{{"origin", "null"}}, 403},
            {{{"host", "localhost:1"}}, 200},
            {{{"host", "MCP.example:443"}}, 200},
            {{{"host", "other.example"}}, 403},
            {{{"host", "127.0.0.1.other.example"}}, 403},
            {{{"host", {}}}, 403},
        };
        HttpServerProcess server(
            fixture, u"allowedOrigins: ['https://console.example'], allowedHosts: [mcp.example]"_s);
        HttpClient client(server.url());
        QCOMPARE(client.initialize().status, 200);
        for (const Case &each : cases) {
            const HttpReply reply = client.exchange(each.verb, each.body, each.headers);
            const QByteArray account = client.head(each.verb, 0, each.headers).left(400) + reply.body;
            QVERIFY2(reply.status == each.status, QByteArray::number(reply.status) + ' ' + account);
            QVERIFY2(errorText(reply.message()).isEmpty() == (each.status == 200), account);
        }
    }

    void readsChunkedAndPipelinedRequests()
    {
        HttpServerProcess server(fixture);
        HttpClient client(server.url());
        client.initialize();
        const QByteArray body = pingBody();
        client.write(client.head(
            "POST", 0,
            {{"content-length", {}}, {"transfer-encoding", "chunked"}, {"expect", "100-continue"}}));
        QCOMPARE(client.readHead().status, 100);
        for (const char byte : body)
            client.write("1\r\n" + QByteArray(1, byte) + "\r\n");
        client.write("0\r\n\r\n");
        const QJsonValue second = client.beginRequest(u"tools/call"_s, toolParams(u"echo"_s));
        const QJsonValue third = client.beginRequest(u"ping"_s, {});
        QCOMPARE(client.finishRequest().message().value(u"id"), json(body).value(u"id"));
        QCOMPARE(client.finishRequest().message().value(u"id"), second);
        QCOMPARE(client.finishRequest().message().value(u"id"), third);
    }

    void servesEveryRevisionOnOneEndpoint()
    {
        HttpServerProcess server(shipped);
        for (const QString &version : {u"2025-03-26"_s, u"2025-06-18"_s, u"2025-11-25"_s, u"2026-07-28"_s}) {
            HttpClient client(server.url());
            if (version == u"2026-07-28")
                client.becomeStateless();
            else
                QCOMPARE(client.initialize(version).headers.value("mcp-protocol-version"),
                         version.toLatin1());
            const ToolReply reply = client.call(u"execute_query"_s, queryArguments(u"SELECT 7"_s));
            QCOMPARE(reply[u"rows"][0][0].toInt(), 7);
            QCOMPARE(reply.result.contains(u"structuredContent"), version != u"2025-03-26");
            QCOMPARE(reply.result.contains(u"resultType"), version == u"2026-07-28");
            QCOMPARE(client.exchange("POST", '[' + pingBody() + ']').status,
                     version == u"2025-03-26" ? 200 : 400);
        }
        QCOMPARE(HttpClient(server.url()).initialize(u"2024-11-05"_s).headers.value("mcp-protocol-version"),
                 QByteArray("2025-11-25"));
    }

    void tellsEachKindOfSubscriber()
    {
        const QJsonObject watched = json("{'uri': 'test://watched-resource'}");
        HttpServerProcess server(fixture);
        HttpClient client(server.url());
        client.initialize();
        client.request(u"resources/subscribe"_s, watched);
        HttpClient replaced(server.url(), client.headers());
        QVERIFY(replaced.exchange("GET").isStream());
        HttpClient stream(server.url(), client.headers());
        QVERIFY(stream.exchange("GET").isStream());

        HttpClient listener(server.url());
        listener.becomeStateless();
        listener.beginRequest(
            u"subscriptions/listen"_s,
            json(
                "{'notifications': {'resourceSubscriptions': ['test://watched-resource', 'test://hidden']}}"),
            {});
        QVERIFY(listener.readHead().isStream());
        QCOMPARE(listener.readEvent().value(u"params")[u"notifications"].toObject(),
                 json("{'resourceSubscriptions': ['test://watched-resource']}"));

        client.call(u"touch"_s, json("{'uri': 'test://hidden'}"));
        client.call(u"touch"_s, watched);
        QCOMPARE(replaced.readEvent(), QJsonObject());
        for (HttpClient *subscriber : {&stream, &listener})
            QCOMPARE(subscriber->readEvent().value(u"params")[u"uri"], watched[u"uri"]);
    }

    void keepsAnUpdateForTheNextStream()
    {
        const QJsonObject watched = json("{'uri': 'test://watched-resource'}");
        HttpServerProcess server(fixture);
        HttpClient client(server.url());
        client.initialize();
        client.request(u"resources/subscribe"_s, watched);
        const int withoutStream = server.openSockets();
        for (int stream = 0; stream < 2; ++stream) {
            QTRY_COMPARE_WITH_TIMEOUT(server.openSockets(), withoutStream, patienceMs);
            client.request(u"ping"_s);
            client.call(u"touch"_s, watched);
            HttpClient late(server.url(), client.headers());
            QVERIFY(late.exchange("GET").isStream());
            QCOMPARE(late.readEvent().value(u"params").toObject(), watched);
        }
    }

    void cancelsAsEachRevisionSays()
    {
        HttpServerProcess server(fixture);
        HttpClient client(server.url());
        client.initialize();
        const auto cancel = [](HttpClient &sender, const QJsonValue &id) {
            QJsonObject notification = rpcRequest(u"notifications/cancelled"_s, {{u"requestId"_s, id}});
            notification.remove(u"id");
            return sender.exchange("POST", Json::toBytes(notification)).status;
        };
        HttpClient cancelled(server.url(), client.headers());
        QCOMPARE(cancel(client, beginWaitingCall(cancelled, u"read"_s)), 202);
        QCOMPARE(cancelled.readEvent(), QJsonObject());

        // In a session, neither a lost connection nor another session's word stops a call.
        HttpClient dropped(server.url(), client.headers());
        const QJsonValue id = beginWaitingCall(dropped, u"write"_s);
        dropped.drop();
        HttpClient stranger(server.url());
        stranger.initialize();
        QCOMPARE(cancel(stranger, id), 202);

        HttpClient stateless(server.url());
        stateless.becomeStateless();
        beginWaitingCall(stateless, u"read"_s);
        QCOMPARE(waitingCalls(server.url()), 2);
        stateless.drop();
        QTRY_COMPARE_WITH_TIMEOUT(waitingCalls(server.url()), 1, patienceMs);
        QCOMPARE(cancel(client, id), 202);
        QTRY_COMPARE_WITH_TIMEOUT(waitingCalls(server.url()), 0, patienceMs);
    }

    void bindsASessionToItsAttribution()
    {
        HttpServerProcess server(fixture, u"sessionAttributionSource: {subjectHeader: X-User}"_s);
        HttpClient client(server.url(),
                          {{"X-User", "u17"}, {"X-ShardingSphere-MCP-Attribute-Team", "billing"}});
        client.initialize();
        const ToolReply seen = client.call(u"echo"_s);
        QCOMPARE(seen[u"subject"].toString(), u"u17"_s);
        QCOMPARE(seen[u"team"].toString(), u"billing"_s);
        const HttpReply refusal = client.request(u"ping"_s, {}, {{"X-User", "u18"}});
        QCOMPARE(refusal.status, 400);
        QCOMPARE(ToolReply::fromResponse(refusal.message()).category(), u"session_attribution_mismatch"_s);
        QVERIFY(refusal.message().contains(u"id"));
    }

    void knowsCallersByTheirTokens()
    {
        HttpServerProcess server(fixture, twoCallers());
        for (const char *header :
             {"", "Bearer", "Bearer first-toke", "Bearer first-token2", "Basic first-token"}) {
            const HttpReply reply = HttpClient(server.url(), {{"authorization", header}}).initialize();
            QCOMPARE(reply.status, 401);
            QCOMPARE(reply.headers.value("www-authenticate"), QByteArray("Bearer"));
        }
        HttpClient client(server.url(), {{"authorization", "bearer first-token"}});
        client.initialize();
        for (const char *verb : {"POST", "GET", "DELETE"})
            QCOMPARE(client.exchange(verb, pingBody(), bearer("second-token")).status, 404);
        QCOMPARE(client.call(u"echo"_s)[u"caller"].toString(), u"reports"_s);
        QVERIFY(!server.log().contains("-toke"));
    }

    void keepsCallersApart_data()
    {
        QTest::addColumn<bool>("isStateless");
        QTest::newRow("in sessions") << false;
        QTest::newRow("stateless") << true;
    }

    void keepsCallersApart()
    {
        QFETCH(bool, isStateless);
        HttpServerProcess server(shipped, twoCallers());
        HttpClient owner(server.url(), bearer("first-token"));
        HttpClient other(server.url(), bearer("second-token"));
        for (HttpClient *client : {&owner, &other}) {
            if (isStateless)
                client->becomeStateless();
            else
                client->initialize();
        }
        const QJsonObject write = updateArguments(u"UPDATE products SET stock = 7 WHERE id = 1"_s);
        const QString id = owner.call(u"execute_update"_s, write)[u"approval_id"].toString();
        VERIFY_CONTAINS(server.run({u"approvals"_s, u"show"_s, id}).output, u"reports");
        QCOMPARE(server.run({u"approvals"_s, u"approve"_s, id}).exitCode, 0);

        const ToolReply borrowed = other.call(u"execute_update"_s, write);
        QCOMPARE(borrowed.status(), u"awaiting-approval"_s);
        QVERIFY(borrowed[u"approval_id"] != id);
        QCOMPARE(owner.call(u"execute_update"_s, write).status(), u"OK"_s);
        const QString trail = server.run({u"audit"_s, u"list"_s, u"--json"_s}).output;
        QVERIFY2(trail.contains(u"reports") && !trail.contains(u"first-token"), qUtf8Printable(trail));

        const ToolReply begun = owner.call(u"execute_update"_s, updateArguments(u"BEGIN"_s));
        QJsonObject commit = updateArguments(u"COMMIT"_s);
        commit.insert(u"transaction_id", begun[u"transaction_id"]);
        QCOMPARE(other.call(u"execute_update"_s, commit).category(), u"transaction_state"_s);
        QCOMPARE(owner.call(u"execute_update"_s, commit).status(), u"OK"_s);
    }

    void rollsBackWhatAnIdleSessionHeld()
    {
        HttpServerProcess server(shipped, u"sessionIdleSeconds: 1"_s, {}, {u"--approval"_s, u"client"_s});
        HttpClient client(server.url());
        std::optional<HttpClient> stream;
        // An open stream keeps the session. On a busy machine it may expire before that opens.
        do {
            QCOMPARE(client.initialize().status, 200);
        } while (!stream.emplace(server.url(), client.headers()).exchange("GET").isStream());
        for (const QString &sql : {u"BEGIN"_s, u"DELETE FROM payments"_s})
            QCOMPARE(client.call(u"execute_update"_s, updateArguments(sql)).status(), u"OK"_s);

        stream.reset();
        const auto allHaveEnded = [&] {
            return logEvents(server, u"session_ended"_s).size()
                   == logEvents(server, u"session_started"_s).size();
        };
        QVERIFY(QTest::qWaitFor(allHaveEnded, patienceMs));
        QCOMPARE(client.request(u"ping"_s).status, 404);

        HttpClient next(server.url());
        next.becomeStateless();
        const ToolReply deleted = next.call(u"execute_update"_s, updateArguments(u"DELETE FROM payments"_s));
        QVERIFY2(deleted[u"affected_rows"].toInt() > 0, deleted.text);
    }

    void countsToolCallsForEachSession()
    {
        HttpServerProcess server(shipped, u"maxToolCallsPerSession: 2"_s);
        HttpClient client(server.url());
        const QJsonObject query = queryArguments(u"SELECT 7"_s);
        client.initialize();
        QVERIFY(client.call(u"execute_query"_s).isError);
        QVERIFY(!client.call(u"execute_query"_s, query).isError);
        QCOMPARE(client.call(u"execute_query"_s, query).category(), u"tool_call_limit_exceeded"_s);
        client.initialize();
        QVERIFY(!client.call(u"execute_query"_s, query).isError);
    }

    void refusesALargeBodyUnread()
    {
        HttpServerProcess server(fixture, u"maxBodyBytes: 1000"_s);
        HttpClient client(server.url());
        client.initialize();
        client.write(client.head("POST", 500'000'000));
        QCOMPARE(client.readHead().status, 413);
        client.write(client.head("POST", 0, {{"content-length", {}}, {"transfer-encoding", "chunked"}})
                     + ("100\r\n" + QByteArray(256, ' ') + "\r\n").repeated(4));
        QCOMPARE(client.readHead().status, 413);
        QCOMPARE(client.exchange("POST", pingBody().leftJustified(1001)).status, 413);
        QCOMPARE(client.exchange("POST", pingBody().leftJustified(1000)).status, 200);
    }

    void limitsEachCallersRate()
    {
        HttpServerProcess server(fixture, twoCallers() + u", maxCallsPerMinute: 1"_s);
        HttpClient client(server.url(), bearer("first-token"));
        QCOMPARE(client.initialize().status, 200);
        client.write(client.head("POST", 2000));
        const HttpReply refusal = client.readHead();
        QCOMPARE(refusal.status, 429);
        QVERIFY(refusal.headers.value("retry-after").toInt() > 1);
        QCOMPARE(HttpClient(server.url(), bearer("second-token")).initialize().status, 200);

        HttpClient over(server.url(), client.headers());
        QCOMPARE(over.request(u"ping"_s).status, 429);
        QCOMPARE(
            over.exchange("POST",
                          R"({"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":1}})")
                .status,
            202);
        QCOMPARE(over.exchange("DELETE").status, 200);
    }

    void chargesForEachRequestOfABatch()
    {
        HttpServerProcess server(fixture, u"maxCallsPerMinute: 3"_s);
        HttpClient client(server.url());
        client.initialize(u"2025-03-26"_s);
        QCOMPARE(client.exchange("POST", '[' + QByteArrayList(9, pingBody()).join(',') + ']').status, 429);
        QCOMPARE(client.exchange("POST", '[' + pingBody() + ']').status, 200);
    }

    void answersAStatelessCallerAsItsRevisionSays()
    {
        HttpServerProcess server(shipped);
        HttpClient client(server.url());
        client.becomeStateless();
        const auto codeOf = [](const HttpReply &reply) {
            return reply.message().value(u"error")[u"code"].toInt();
        };
        const QByteArray disguised = "=?base64?" + "tools/list"_ba.toBase64() + "?=";
        QCOMPARE(codeOf(client.request(u"tools/list"_s, {}, {{"mcp-method", disguised}})), -32020);
        const QByteArray first =
            R"({"jsonrpc":"2.0","id":1,"method":"tools/list","params":{"_meta":{)"
            R"("io.modelcontextprotocol/protocolVersion":"2024-11-05","io.modelcontextprotocol/clientCapabilities":{}}}})";
        QCOMPARE(codeOf(client.exchange(
                     "POST", first, {{"mcp-method", "tools/list"}, {"mcp-protocol-version", "2024-11-05"}})),
                 -32022);

        client.beginRequest(
            u"subscriptions/listen"_s,
            json("{'notifications': {'resourceSubscriptions': ['shardingsphere://databases']}}"), {});
        QVERIFY(client.readHead().isStream());
        const QJsonObject acknowledgement = client.readEvent();
        QVERIFY(acknowledgement[u"params"][u"notifications"].isObject());
        QCOMPARE(acknowledgement[u"params"][u"notifications"][u"resourceSubscriptions"].toArray(),
                 QJsonArray());
    }

    void aTransactionWhoseIdIsLostTimesOutUnderRetries()
    {
        HttpServerProcess server(shipped, {}, u"idleTransactionSeconds: 1\n"_s,
                                 {u"--approval"_s, u"client"_s});
        HttpClient client(server.url());
        client.becomeStateless();
        const auto send = [&client](const QString &sql) {
            return client.call(u"execute_update"_s, updateArguments(sql));
        };
        QCOMPARE(send(u"BEGIN"_s).status(), u"OK"_s);
        QVERIFY(QTest::qWaitFor([&] { return !send(u"ROLLBACK"_s).isError; }, patienceMs));
    }

    void limitsSessionsAndConnections()
    {
        HttpServerProcess server(fixture, u"maxSessions: 1, maxConnections: 2"_s);
        HttpClient first(server.url());
        HttpClient second(server.url());
        QCOMPARE(first.initialize().status, 200);
        VERIFY_CONTAINS(errorText(second.initialize().message()), u"too many sessions");
        const HttpReply turnedAway = HttpClient(server.url(), first.headers()).request(u"ping"_s);
        QCOMPARE(turnedAway.status, 503);
        VERIFY_CONTAINS(errorText(turnedAway.message()), u"too many connections");

        QCOMPARE(first.exchange("DELETE").status, 200);
        QCOMPARE(second.initialize().status, 200);
        first.drop();
        QTRY_COMPARE_WITH_TIMEOUT(first.exchange("POST", pingBody(), second.headers()).status, 200,
                                  patienceMs);
    }

    void dropsSlowClients()
    {
        HttpServerProcess server(fixture, u"requestSeconds: 1"_s);
        HttpClient silent(server.url());
        HttpClient slow(server.url());
        const int atRest = server.openSockets();
        silent.write({});
        slow.write(slow.head("POST", 100) + '{');
        // It is closed without a word if even its first byte came late.
        const int status = slow.readHead().status;
        QVERIFY(status == 408 || status == 0);
        QCOMPARE(silent.readHead().status, 0);
        QTRY_COMPARE_WITH_TIMEOUT(server.openSockets(), atRest, patienceMs);
    }

    void dropsAClientThatStopsReading_data()
    {
        QTest::addColumn<bool>("isEncrypted");
        QTest::newRow("plain") << false;
        QTest::newRow("TLS") << true;
    }

    void dropsAClientThatStopsReading()
    {
        QFETCH(bool, isEncrypted);
        const QTemporaryDir folder;
        const QString stem = folder.filePath(u"own"_s);
        QVERIFY(makeCertificate(stem, ellipticKey()));
        HttpServerProcess server(fixture, u"requestSeconds: 2, "_s
                                              + (isEncrypted ? tlsSettings(stem, stem) : QString()));
        HttpClient client(server.url());
        const int atRest = server.openSockets();
        client.trust(stem + u".pem"_s);
        client.becomeStateless();
        client.beginRequest(u"tools/call"_s, toolParams(u"flood"_s), {});
        client.beginRequest(u"tools/call"_s, toolParams(u"throw"_s), {});
        client.awaitInput();

        // With no event loop, in which the client would read.
        const QDeadlineTimer deadline(patienceMs);
        while (server.openSockets() > atRest && !deadline.hasExpired())
            QThread::msleep(50);
        QCOMPARE(server.openSockets(), atRest);
        QCOMPARE(logEvents(server, u"handler_threw"_s).size(), 0);
    }

    void survivesMangledRequests()
    {
        HttpServerProcess server(fixture);
        HttpClient client(server.url());
        client.initialize();
        const int atRest = server.openSockets();
        const QByteArray body = Json::toBytes(rpcRequest(u"tools/call"_s, toolParams(u"echo"_s)));
        const QByteArray plain = client.head("POST", body.size()) + body;
        const QByteArray chunked =
            client.head("POST", 0, {{"content-length", {}}, {"transfer-encoding", "chunked"}})
            + QByteArray::number(body.size(), 16) + "\r\n" + body + "\r\n0\r\n\r\n";
        const QByteArrayList insertions{"",   "\r\n", "\n",         " ",    ":",      "\"",
                                        "\\", "[",    "9999999999", "\xff", {1, '\0'}};
        QRandomGenerator random(1);
        for (int i = 0; i < 500; ++i) {
            QByteArray bytes = (i % 2 == 0 ? plain : chunked).repeated(2);
            for (int edits = random.bounded(1, 4); edits > 0; --edits) {
                const qsizetype position = random.bounded(bytes.size());
                const int length = random.bounded(4);
                bytes.replace(position, length, insertions.at(random.bounded(insertions.size())));
            }
            HttpClient mangler(server.url());
            mangler.write(bytes);
            QCOMPARE(client.request(u"ping"_s).status, 200);
        }
        QTRY_COMPARE_WITH_TIMEOUT(server.openSockets(), atRest, patienceMs);
    }

    void reportsHealthAndNothingElse()
    {
        HttpServerProcess server(shipped, twoCallers());
        const HttpReply health = HttpClient(server.url().resolved(QUrl(u"/health"_s))).exchange("GET");
        QCOMPARE(health.status, 200);
        QCOMPARE(health.message(), json("{'status': 'ok'}"));
        QVERIFY(!health.headers.contains("server"));
        HttpClient elsewhere(server.url().resolved(QUrl(u"/other"_s)));
        QCOMPARE(elsewhere.exchange("GET").status, 401);
        QCOMPARE(elsewhere.exchange("GET", {}, bearer("first-token")).status, 404);
    }

    void logsCallsWithoutTheirArguments()
    {
        HttpServerProcess server(shipped, u"accessToken: only-token"_s, {}, {u"--verbose"_s});
        HttpClient client(server.url(), bearer("only-token"));
        client.initialize();
        client.call(u"execute_query"_s, queryArguments(u"SELECT 'private words'"_s));
        client.call(u"execute_query"_s, queryArguments(u"SELECT 'private words' FROM nowhere"_s));
        QCOMPARE(server.terminate(), 0);
        QCOMPARE(logEvents(server, u"call_succeeded"_s).value(0).value(u"caller").toString(), u"default"_s);
        QCOMPARE(logEvents(server, u"call_failed"_s).value(0).value(u"target").toString(),
                 u"execute_query"_s);
        const QByteArrayList lines = server.log().trimmed().split('\n');
        for (const QByteArray &line : lines) {
            QVERIFY2(QJsonDocument::fromJson(line).object().contains(u"time"), line);
            QVERIFY2(!line.contains("private words") && !line.contains("only-token"), line);
        }
    }

    void servesTls_data()
    {
        QTest::addColumn<QString>("key");
        QTest::newRow("RSA") << u"rsa:2048"_s;
        QTest::newRow("EC") << ellipticKey();
    }

    void servesTls()
    {
        QFETCH(QString, key);
        const QTemporaryDir folder;
        const QString own = folder.filePath(u"own"_s);
        const QString unrelated = folder.filePath(u"unrelated"_s);
        QVERIFY(makeCertificate(own, key) && makeCertificate(unrelated, key));

        HttpServerProcess server(shipped, tlsSettings(own, own));
        QUrl url = server.url();
        QVERIFY2(url.scheme() == u"https", server.log());
        HttpClient client(url);
        client.trust(own + u".pem"_s);
        QCOMPARE(client.initialize().status, 200);
        QCOMPARE(client.exchange("POST", pingBody().leftJustified(4'000'000)).status, 200);
        QCOMPARE(client.call(u"execute_query"_s, queryArguments(u"SELECT 7"_s))[u"rows"][0][0].toInt(), 7);
        QVERIFY(client.exchange("GET").isStream());
        url.setScheme(u"http"_s);
        QCOMPARE(HttpClient(url).initialize().status, 0);

        HttpServerProcess mismatched(shipped, tlsSettings(own, unrelated));
        QCOMPARE(mismatched.url(), QUrl());
        VERIFY_CONTAINS(QString::fromUtf8(mismatched.log()), u"holds no key for this certificate");
    }

    void refusesToListen()
    {
        HttpServerProcess exposed(shipped, u"bindHost: 0.0.0.0"_s);
        QCOMPARE(exposed.url(), QUrl());
        QCOMPARE(exposed.waitForExit(), 1);
        VERIFY_CONTAINS(QString::fromUtf8(exposed.log()), u"accessToken");

        HttpServerProcess first(fixture);
        HttpServerProcess second(shipped, {}, {}, {u"--port"_s, QString::number(first.url().port())});
        QCOMPARE(second.waitForExit(), 1);
        VERIFY_CONTAINS(QString::fromUtf8(second.log()), u"Choose another port");
    }

    void letsAWriteFinishOnSigterm()
    {
        const QTemporaryDir folder;
        QFile latch(folder.filePath(u"latch"_s));
        HttpServerProcess server(fixture);
        HttpClient writer(server.url());
        writer.initialize();
        HttpClient reader(server.url(), writer.headers());
        beginWaitingCall(writer, u"write"_s, latch.fileName());
        beginWaitingCall(reader, u"read"_s);

        QCOMPARE(::kill(static_cast<pid_t>(server.processId()), SIGTERM), 0);
        QCOMPARE(ToolReply::fromResponse(reader.readEvent()).status(), u"cancelled"_s);
        QCOMPARE(HttpClient(server.url()).initialize().status, 503);
        QVERIFY(latch.open(QIODevice::WriteOnly));
        QCOMPARE(ToolReply::fromResponse(writer.readEvent()).status(), u"done"_s);
        QCOMPARE(server.waitForExit(), 0);
        QCOMPARE(logEvents(server, u"session_ended"_s).size(), 1);
    }
};

QTEST_GUILESS_MAIN(HttpTest)
#include "tst_http.moc"
