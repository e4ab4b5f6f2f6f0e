#include "gui/review/SampleAgent.h"

#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "server/base/System.h"

#include <QJsonDocument>
#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>

namespace Countersign {

namespace {

constexpr QLatin1StringView sampleRevision("2025-11-25");
constexpr auto askAgainAfter = 500ms;

// An answer is one JSON object, or a stream of events of which it is the last.
QJsonObject responseIn(const QByteArray &body)
{
    const QByteArray field = "\ndata:";
    const qsizetype event = QByteArray('\n' + body).lastIndexOf(field);
    return QJsonDocument::fromJson(event < 0 ? body : body.sliced(event + field.size() - 1)).object();
}

} // namespace

SampleAgent::SampleAgent(Console &console, QObject *parent)
    : QObject(parent)
    , m_console(console)
    , m_server(console.registry())
    , m_network(std::make_unique<QNetworkAccessManager>())
    , m_token(System::randomId())
{
    m_network->setProxy(QNetworkProxy::NoProxy);
    m_network->setAutoDeleteReplies(true);
}

SampleAgent::~SampleAgent() = default;

void SampleAgent::start()
{
    m_server.start({.port = 0, .tokens = {{u"sample-agent"_s, m_token}}});
    if (const std::optional<Error> &problem = m_server.problem()) {
        Q_EMIT finished(Language::serverText(problem->text()));
        return;
    }
    const QJsonObject client{{u"name"_s, u"Countersign sample"_s}, {u"version"_s, System::productVersion()}};
    const QJsonObject hello{{u"protocolVersion"_s, sampleRevision},
                            {u"capabilities"_s, QJsonObject()},
                            {u"clientInfo"_s, client}};
    post({{u"id"_s, ++m_lastId}, {u"method"_s, u"initialize"_s}, {u"params"_s, hello}},
         [this](const QJsonObject &) {
             post({{u"method"_s, u"notifications/initialized"_s}},
                  [this](const QJsonObject &) { askForUpdate(); });
         });
}

void SampleAgent::post(QJsonObject message, const std::function<void(const QJsonObject &)> &then)
{
    QNetworkRequest request(m_server.url());
    request.setRawHeader("Content-Type", "application/json");
    request.setRawHeader("Accept", "application/json, text/event-stream");
    request.setRawHeader("Authorization", "Bearer " + m_token.toLatin1());
    if (!m_session.isEmpty()) {
        request.setRawHeader("MCP-Session-Id", m_session);
        request.setRawHeader("MCP-Protocol-Version", sampleRevision.data());
    }
    message.insert(u"jsonrpc", u"2.0"_s);
    QNetworkReply *reply = m_network->post(request, QJsonDocument(message).toJson(QJsonDocument::Compact));
    connect(reply, &QNetworkReply::finished, this, [this, reply, then] {
        if (m_session.isEmpty())
            m_session = reply->rawHeader("MCP-Session-Id");
        const QJsonObject response = responseIn(reply->readAll());
        if (response.contains(u"error") || reply->error() != QNetworkReply::NoError) {
            const QString cause = response[u"error"][u"message"].toString(reply->errorString());
            finish(tr("The sample request failed: %1").arg(cause));
        } else {
            then(response[u"result"].toObject());
        }
    });
}

void SampleAgent::askForUpdate()
{
    // By now the name may belong to a real database.
    if (!m_console.hasDemo()) {
        finish(tr("The demo is no longer open."));
        return;
    }
    const QJsonObject arguments{
        {u"database"_s, u"demo"_s},
        {u"sql"_s,
         u"UPDATE products\nSET price = round(price * 1.05, 2)\nWHERE category_id = 1 AND stock > 0"_s},
        {u"execution_mode"_s, u"execute"_s}};
    const QJsonObject call{{u"name"_s, u"database_gateway_execute_update"_s}, {u"arguments"_s, arguments}};
    post({{u"id"_s, ++m_lastId}, {u"method"_s, u"tools/call"_s}, {u"params"_s, call}},
         [this](const QJsonObject &result) { readAnswer(result); });
}

void SampleAgent::readAnswer(const QJsonObject &result)
{
    const QJsonObject answer =
        QJsonDocument::fromJson(result[u"content"][0][u"text"].toString().toUtf8()).object();
    const QString status = answer[u"status"].toString();
    if (result[u"isError"].toBool())
        finish(tr("The sample agent was told: %1").arg(answer[u"message"].toString()));
    else if (status == u"awaiting-approval")
        QTimer::singleShot(askAgainAfter, this, &SampleAgent::askForUpdate);
    else if (status == u"rejected")
        finish(tr("The sample agent was told that you rejected its change."));
    else
        finish(tr("The sample agent's change has run. Activity shows its audit trail."));
}

void SampleAgent::finish(const QString &story)
{
    m_server.stop();
    connect(&m_server, &EmbeddedServer::changed, this, [this, story] { Q_EMIT finished(story); });
}

} // namespace Countersign
