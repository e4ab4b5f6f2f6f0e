#include "tests/protocol/HttpClient.h"
#include "tests/protocol/Messages.h"
#include "tests/protocol/ServerProcess.h"
#include "tests/support/Check.h"
#include "tests/support/ScratchDatabase.h"

#include <deque>

using namespace Countersign;

namespace {

constexpr int sessionCount = 200;

// What the sessions ask for. Each call holds a marker, which its reply must repeat.
struct Workload
{
    std::function<QJsonObject(const QString &marker)> quick;
    std::function<QJsonObject(const QString &marker)> endless;
};

bool dropsMidCall(int session)
{
    return session % 4 == 3;
}

// Every session has a call in flight at once. A quarter of them vanish, in mid-call or in mid-request.
void runRound(HttpServerProcess &server, const Workload &workload,
              const std::function<bool()> &hasEndlessCalls)
{
    const QUrl url = server.url();
    const qsizetype endedBefore = logEvents(server, u"session_ended"_s).size();
    std::deque<HttpClient> clients;
    for (int i = 0; i < sessionCount; ++i)
        QCOMPARE(clients.emplace_back(url).initialize().status, 200);

    const auto marker = [](int session) { return u"marker-%1-"_s.arg(session); };
    QJsonArray ids;
    for (int i = 0; i < sessionCount; ++i) {
        const auto &makeCall = dropsMidCall(i) ? workload.endless : workload.quick;
        ids.append(clients[i].beginRequest(u"tools/call"_s, makeCall(marker(i))));
    }
    QVERIFY(QTest::qWaitFor(hasEndlessCalls, patienceMs));
    for (int i = 0; i < sessionCount; ++i) {
        if (!dropsMidCall(i))
            continue;
        clients[i].drop();
        clients[i].write(clients[i].head("POST", 100'000) + QByteArray(10'000, ' '));
        clients[i].drop();
        QCOMPARE(clients[i].exchange("DELETE").status, 200);
    }
    for (int i = 0; i < sessionCount; ++i) {
        if (dropsMidCall(i))
            continue;
        const QJsonObject response = clients[i].finishRequest().message();
        const ToolReply reply = ToolReply::fromResponse(response);
        QCOMPARE(response[u"id"], ids.at(i));
        QVERIFY2(!reply.isError && reply.text.contains(marker(i).toUtf8()), reply.text);
        QCOMPARE(reply.text.count("marker-"), reply.text.count(marker(i).toUtf8()));
        QCOMPARE(clients[i].exchange("DELETE").status, 200);
    }
    QTRY_COMPARE_WITH_TIMEOUT(logEvents(server, u"session_ended"_s).size(), endedBefore + sessionCount,
                              patienceMs);
    QTRY_VERIFY_WITH_TIMEOUT(!hasEndlessCalls(), patienceMs);
}

// Beyond what a round can need, so that no later thread is taken for a leak.
void growThreadPool(const QUrl &url, const std::function<qint64()> &waitingCalls)
{
    constexpr int threads = 250;
    std::deque<HttpClient> clients;
    for (int i = 0; i < threads; ++i) {
        clients.emplace_back(url).becomeStateless();
        clients.back().beginRequest(u"tools/call"_s, toolParams(u"read"_s));
    }
    QTRY_COMPARE_WITH_TIMEOUT(waitingCalls(), threads, patienceMs);
    clients.clear();
    QTRY_COMPARE_WITH_TIMEOUT(waitingCalls(), 0, patienceMs);
}

} // namespace

class LoadTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void leavesNoSocketOrMemory()
    {
        // What the allocator keeps for each thread would count as in use.
        qputenv("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0");
        HttpServerProcess server(HttpServerProcess::Fixture);
        HttpClient watcher(server.url());
        watcher.initialize();
        const auto state = [&](QStringView field) { return watcher.call(u"state"_s)[field].toInteger(); };
        const int socketsAtRest = server.openSockets();
        QVERIFY(socketsAtRest > 0);

        // A call or a connection that stayed behind would keep its padding, and so show in the total.
        const QString padding(32 * 1024, u'x');
        const auto callOf = [&](const QString &tool) {
            return [=](const QString &marker) { return toolParams(tool, {{u"text"_s, marker + padding}}); };
        };
        const auto playRounds = [&](int count) {
            for (int round = 0; round < count && !QTest::currentTestFailed(); ++round) {
                runRound(server, {callOf(u"echo"_s), callOf(u"read"_s)},
                         [&] { return state(u"waiting") > 0; });
                QTRY_COMPARE_WITH_TIMEOUT(server.openSockets(), socketsAtRest, patienceMs);
            }
        };
        growThreadPool(server.url(), [&] { return state(u"waiting"); });
        playRounds(1);
        const qint64 warmHeap = state(u"heap");
        playRounds(3);
        QTRY_VERIFY2_WITH_TIMEOUT(state(u"heap") < warmHeap + 128 * 1024,
                                  QByteArray::number(state(u"heap") - warmHeap), patienceMs);
    }

    void leavesNothingInTheDatabase_data() { Lab::addTargetRows(Lab::Server); }

    void leavesNothingInTheDatabase()
    {
        QFETCH(QString, target);
        const auto scratch = Lab::ScratchDatabase::create(Lab::target(target));
        VERIFY_OK(scratch);
        Lab::ScratchDatabase &database = **scratch;
        const bool isMySql = database.target().isMySql();
        // Calls queue for the pool for as long as they may take to connect.
        const QString patientUrl =
            database.jdbcUrl() + u"?connectTimeout="_s + (isMySql ? u"120000"_s : u"120"_s);
        HttpServerProcess server(HttpServerProcess::Shipped, {},
                                 u"runtimeDatabases:\n"_s
                                     + database.configurationEntry().replace(database.jdbcUrl(), patientUrl));
        QVERIFY2(!server.url().isEmpty(), server.log());
        const int socketsAtRest = server.openSockets();

        const auto callOf = [&](const QString &rest) {
            return [&database, rest](const QString &marker) {
                return toolParams(u"execute_query"_s,
                                  queryArguments(u"SELECT '%1'%2"_s.arg(marker, rest), database.name()));
            };
        };
        const QString running =
            (isMySql
                 ? u"SELECT count(*) FROM information_schema.processlist WHERE db = '%1' AND info"_s
                 : u"SELECT count(*) FROM pg_stat_activity WHERE datname = '%1' AND state = 'active' AND query"_s)
                .arg(database.name())
            + u" LIKE 'SELECT ''marker-%sleep%'"_s;
        runRound(server, {callOf({}), callOf(isMySql ? u", sleep(600)"_s : u", pg_sleep(600)"_s)},
                 [&] { return database.connection().value(running) != u"0"; });

        constexpr int poolSize = 8;
        QTRY_VERIFY2_WITH_TIMEOUT(server.openSockets() <= socketsAtRest + poolSize,
                                  QByteArray::number(server.openSockets()), patienceMs);
    }
};

QTEST_GUILESS_MAIN(LoadTest)
#include "tst_load.moc"
