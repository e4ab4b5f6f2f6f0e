#include "gui/common/Console.h"

#include "gui/common/Job.h"
#include "server/base/System.h"
#include "server/journal/Journal.h"
#include "server/surface/Registry.h"

#include <QDir>

namespace Countersign {

namespace {

constexpr auto journalBurst = 40ms;
constexpr auto journalQuietSpell = 5s;

} // namespace

Console::Console(ConsoleServices services, Configuration configuration, QString configurationPath,
                 QString stateDirectory)
    : m_services(std::move(services))
    , m_configurationPath(std::move(configurationPath))
    , m_stateDirectory(std::move(stateDirectory))
    , m_configuration(std::move(configuration))
    , m_settings(QDir(m_stateDirectory).filePath(u"console.ini"_s), QSettings::IniFormat)
    , m_server(m_services.registry)
{
    connect(&journal(), &Journal::changed, this, [this] {
        if (m_journalTimer.intervalAsDuration() != journalBurst)
            m_journalTimer.start(journalBurst);
    });
    connect(&m_journalTimer, &QTimer::timeout, this, [this] {
        m_journalTimer.start(journalQuietSpell);
        Q_EMIT journalChanged();
    });
    m_journalTimer.start(journalBurst);
}

Console::~Console()
{
    Job::waitForAll();
    registry().endSession(session());
}

ApprovalQueue Console::queue() const
{
    return {journal(), System::userName()};
}

SessionInfo Console::session()
{
    SessionInfo info;
    info.id = consoleSession();
    info.caller = System::userName();
    info.transport = TransportKind::Console;
    info.clientName = u"Countersign console"_s;
    info.clientVersion = System::productVersion();
    return info;
}

Requester Console::requester()
{
    const SessionInfo info = session();
    return {info.caller, info.id, info.clientName};
}

void Console::setConfiguration(Configuration configuration)
{
    if (m_demo && !configuration.database(m_demo->name))
        configuration.databases.append(*m_demo);
    m_configuration = std::move(configuration);
    m_services.reconfigure(m_configuration);
    Q_EMIT configurationChanged();
}

void Console::addDemo(const DatabaseConfig &demo)
{
    m_demo = demo;
    setConfiguration(m_configuration);
}

void Console::showView(const QString &id, const QString &subject)
{
    Q_EMIT viewRequested(id, subject);
}

void Console::showStatus(const QString &message)
{
    Q_EMIT statusRequested(message);
}

void Console::notify(const QString &title, const QString &message, const QString &viewId)
{
    Q_EMIT notificationRequested(title, message, viewId);
}

} // namespace Countersign
