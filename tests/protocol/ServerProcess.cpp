#include "tests/protocol/ServerProcess.h"

#include "tests/protocol/Messages.h"
#include "tests/support/Check.h"

#include <QDir>
#include <QJsonDocument>

namespace Countersign {

QString fixtureProgram()
{
    return QCoreApplication::applicationDirPath() + u"/mcp-fixture"_s;
}

QList<QJsonObject> logEvents(const McpClient &server, const QString &event)
{
    QList<QJsonObject> events;
    const QByteArrayList lines = server.log().split('\n');
    for (const QByteArray &line : lines) {
        const QJsonObject entry = QJsonDocument::fromJson(line).object();
        if (entry[u"event"].toString() == event)
            events.append(entry);
    }
    return events;
}

HttpServerProcess::HttpServerProcess(Program program, const QString &http, const QString &rest,
                                     const QStringList &arguments)
    : McpClient(u"transport:\n  type: STREAMABLE_HTTP\n  http: {port: 0, %1}\n%2"_s.arg(http, rest),
                QStringList{u"--demo"_s, u"--short-tool-names"_s} + arguments)
{
    if (program == Fixture)
        setProgram(fixtureProgram());
    launch();
}

HttpServerProcess::~HttpServerProcess()
{
    if (processId() != 0)
        QVERIFY2(terminate() == 0, log());
}

QUrl HttpServerProcess::url()
{
    QList<QJsonObject> events;
    const auto hasSettled = [&] {
        events = logEvents(*this, u"listening"_s);
        return !events.isEmpty() || processId() == 0;
    };
    return QTest::qWaitFor(hasSettled, patienceMs) ? QUrl(events.value(0).value(u"url").toString()) : QUrl();
}

int HttpServerProcess::openSockets() const
{
    const QFileInfoList descriptors =
        QDir(u"/proc/%1/fd"_s.arg(processId())).entryInfoList(QDir::System | QDir::Files);
    QSet<QString> sockets; // one may have several descriptors
    for (const QFileInfo &descriptor : descriptors) {
        if (descriptor.symLinkTarget().contains(u"socket:"))
            sockets.insert(descriptor.symLinkTarget());
    }
    return static_cast<int>(sockets.size());
}

} // namespace Countersign
