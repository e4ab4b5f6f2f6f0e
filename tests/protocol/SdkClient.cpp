#include "tests/protocol/SdkClient.h"

#include "server/base/JsonWriter.h"
#include "tests/protocol/Messages.h"
#include "tests/support/Check.h"
#include "tests/support/Lab.h"

namespace Countersign {
namespace {

QString clientPath(const QString &relative)
{
    return Lab::sourcePath(u"tests/clients/"_s + relative);
}

} // namespace

QString nodeProgram()
{
    return clientPath(u"node_modules/node"_s);
}

int nodeVersion()
{
    QProcess node;
    node.start(nodeProgram(), {u"--version"_s});
    return node.waitForFinished(patienceMs) ? node.readAll().mid(1).split('.').constFirst().toInt() : 0;
}

SdkClient::SdkClient(Language language, const QJsonObject &settings)
{
    m_process.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    m_process.start(language == Python ? clientPath(u".venv/bin/python"_s) : nodeProgram(),
                    {clientPath(language == Python ? u"python_client.py"_s : u"typescript-client.js"_s),
                     QString::fromUtf8(Json::toBytes(settings))});
}

SdkClient::~SdkClient()
{
    m_process.closeWriteChannel();
    QVERIFY2(m_process.waitForFinished(patienceMs) && m_process.exitCode() == 0,
             "The SDK did not close cleanly.");
}

QJsonObject SdkClient::list()
{
    return perform(u"list"_s);
}

ToolReply SdkClient::call(const QString &tool, const QJsonObject &arguments)
{
    return ToolReply::fromResponse(
        {{u"result"_s, perform(u"call"_s, {{u"name"_s, tool}, {u"arguments"_s, arguments}})}});
}

void SdkClient::subscribe(const QString &uri)
{
    perform(u"subscribe"_s, {{u"uri"_s, uri}});
}

QString SdkClient::awaitUpdate()
{
    return perform(u"awaitUpdate"_s).value(u"uri").toString();
}

QJsonObject SdkClient::perform(const QString &action, const QJsonObject &params)
{
    m_process.write(Json::toBytes(QJsonObject{{u"action"_s, action}, {u"params"_s, params}}) + '\n');
    while (!m_process.canReadLine() && m_process.waitForReadyRead(patienceMs)) {
    }
    if (!m_process.canReadLine())
        QTest::qFail(qUtf8Printable(u"The SDK did not complete \"%1\"."_s.arg(action)), __FILE__, __LINE__);
    return QJsonDocument::fromJson(m_process.readLine()).object();
}

} // namespace Countersign
