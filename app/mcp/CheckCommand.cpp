#include "app/mcp/CheckCommand.h"

#include "server/base/System.h"
#include "server/base/Text.h"
#include "server/core/metadata/ConnectionCheck.h"
#include "server/core/metadata/EachDatabase.h"
#include "server/database/Databases.h"
#include "server/journal/AuditTrail.h"
#include "server/journal/Journal.h"
#include "server/transport/HttpServer.h"

#include <QTextStream>

namespace Countersign {

namespace {

struct Finding
{
    QString subject;
    Result<QString> outcome;
};

Finding checkDatabase(Database &database, const CancelToken &cancel)
{
    const DatabaseConfig &config = database.config();
    const QString subject = u"%1 (%2)"_s.arg(config.name, config.endpoint.displayName());
    const ConnectionReport report = checkConnection(database, cancel);
    if (report.failure)
        return {subject, *report.failure};
    return {subject, u"%1, approval %2"_s.arg(describeServer(report.server.value_or(ServerInfo())),
                                              approvalModeName(config.approval))};
}

Finding checkJournal(Journal &journal)
{
    const Result<QList<AuditEntry>> entries = AuditTrail(journal).list({.limit = 1});
    if (!entries)
        return {u"journal"_s, entries.error()};
    return {u"journal"_s, Journal::nameOf(journal.location())};
}

Finding checkTls(const HttpTls &files)
{
    if (const Result<> usable = checkTlsFiles(files); !usable)
        return {u"tls"_s, usable.error()};
    return {u"tls"_s, files.certificate};
}

} // namespace

Result<int> runCheckCommand(const GatewayOptions &options, QTextStream &out)
{
    GatewayOptions named = options;
    if (named.configurationPath.isEmpty() && !named.demo) // here a missing file is a failure
        named.configurationPath = System::defaultConfigurationFile();
    ASSIGN_OR_RETURN(const Configuration configuration, loadGatewayConfiguration(named));
    ASSIGN_OR_RETURN(const std::unique_ptr<Gateway> gateway, Gateway::create(configuration, named));

    std::vector<Finding> findings = forEachDatabase(gateway->databases().all(), {}, 10min, &checkDatabase);
    findings.push_back(checkJournal(gateway->journal()));
    if (const std::optional<HttpTls> &tls = configuration.http.tls)
        findings.push_back(checkTls(*tls));
    if (!configuration.filePath.isEmpty()) {
        const QString databases = Text::counted(configuration.databases.size(), u"database"_s);
        findings.insert(findings.begin(), {configuration.filePath, databases});
    }

    bool allPassed = true;
    for (const Finding &finding : findings) {
        const QString text = finding.outcome ? *finding.outcome : finding.outcome.error().text();
        out << (finding.outcome ? "ok      " : "FAILED  ")
            << Text::revealHidden(finding.subject + u": "_s + text) << '\n';
        allPassed = allPassed && finding.outcome;
    }
    return allPassed ? EXIT_SUCCESS : EXIT_FAILURE;
}

} // namespace Countersign
