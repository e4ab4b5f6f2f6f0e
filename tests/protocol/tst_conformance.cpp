#include "tests/protocol/Messages.h"
#include "tests/protocol/SdkClient.h"
#include "tests/protocol/ServerProcess.h"
#include "tests/support/Check.h"
#include "tests/support/Lab.h"

using namespace Countersign;

namespace {

// Scenarios, and single checks, for what the server does not offer. docs/http.md gives the reasons.
bool isLeftOut(const QString &name)
{
    static const QRegularExpression leftOut(
        u"^(tools-call-sampling|tools-call-elicitation|elicitation-.*|tasks-.*|server-sse-polling|json-"
        u"schema-2020-12"
        u"|http-custom-header-server-validation|input-required-result-(?!unsupported-methods).*"
        u"|sep-2575-server-rejects-undeclared-capability|sep-2575-missing-capability-http-400)$"_s);
    return name.contains(leftOut);
}

// By scenario: its failures and warnings, which are none when it has passed.
QMap<QString, QString> runSuite(const QUrl &url, const QString &revision, bool hasFixtures)
{
    const QTemporaryDir results;
    QProcess suite;
    suite.start(
        nodeProgram(),
        {Lab::sourcePath(u"tests/clients/node_modules/@modelcontextprotocol/conformance/dist/index.js"_s),
         u"server"_s, u"--url"_s, url.toString(), u"--requirements"_s, revision, u"--output-dir"_s,
         results.path()});
    suite.waitForFinished(patienceMs);

    QMap<QString, QString> problems;
    const QStringList folders = QDir(results.path()).entryList(QDir::Dirs | QDir::NoDotAndDotDot);
    for (const QString &folder : folders) {
        const QString scenario = folder.section(u'-', 1, -7); // server-NAME-2026-01-31T23-59-59-999Z
        if (isLeftOut(scenario))
            continue;
        QFile file(results.filePath(folder + u"/checks.json"_s));
        const QJsonArray checks =
            QJsonDocument::fromJson(file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray()).array();
        QString &problem = problems[scenario];
        if (checks.isEmpty())
            problem = u"It ran no check."_s;
        for (const auto &entry : checks) {
            const QJsonObject check = entry.toObject();
            const QString message = check[u"errorMessage"].toString();
            const bool isExcused =
                isLeftOut(check[u"id"].toString()) || (!hasFixtures && message.startsWith(u"Not testable"));
            if (!isExcused && (check[u"status"] == u"FAILURE"_s || check[u"status"] == u"WARNING"_s))
                problem += u"%1: %2 "_s.arg(check[u"id"].toString(), message);
        }
    }
    return problems;
}

} // namespace

class ConformanceTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase()
    {
        if (nodeVersion() < 22)
            QSKIP("The suite needs Node 22. Put that or micromamba on the path, and run "
                  "tests/clients/install.sh.");
    }

    void passes_data()
    {
        QTest::addColumn<QString>("revision");
        QTest::addColumn<QString>("generic"); // with none, every scenario runs on the fixtures
        QTest::addColumn<int>("scenarios");
        const QString common =
            u"tools-list resources-list prompts-list server-sse-multiple-streams dns-rebinding-protection "_s;
        QTest::newRow("shipped 2025-11-25")
            << u"2025-11-25"_s
            << common + u"server-initialize server-session-lifecycle ping logging-set-level"_s << 9;
        QTest::newRow("shipped 2026-07-28")
            << u"2026-07-28"_s
            << common
                   + u"server-stateless caching sep-2164-resource-not-found http-header-validation input-required-result-unsupported-methods"_s
            << 10;
        QTest::newRow("fixtures 2025-11-25") << u"2025-11-25"_s << QString() << 27;
        QTest::newRow("fixtures 2026-07-28") << u"2026-07-28"_s << QString() << 25;
    }

    void passes()
    {
        QFETCH(QString, revision);
        QFETCH(QString, generic);
        QFETCH(int, scenarios);
        const bool hasFixtures = generic.isEmpty();
        HttpServerProcess server(hasFixtures ? HttpServerProcess::Fixture : HttpServerProcess::Shipped);
        QVERIFY2(!server.url().isEmpty(), server.log());

        // The suite waits under a second for some events, which a busy machine can miss.
        constexpr int attempts = 3;
        QStringList passed;
        QString account;
        for (int attempt = 0; attempt < attempts && passed.size() < scenarios; ++attempt) {
            passed.clear();
            account.clear();
            const QMap<QString, QString> problems = runSuite(server.url(), revision, hasFixtures);
            for (auto problem = problems.cbegin(); problem != problems.cend(); ++problem) {
                if (!hasFixtures && !generic.split(u' ').contains(problem.key()))
                    continue;
                if (problem->isEmpty())
                    passed.append(problem.key());
                else
                    account += u"\n%1: %2"_s.arg(problem.key(), problem.value());
            }
        }
        QVERIFY2(account.isEmpty(), qUtf8Printable(account));
        QCOMPARE(passed.size(), scenarios);
    }
};

QTEST_GUILESS_MAIN(ConformanceTest)
#include "tst_conformance.moc"
