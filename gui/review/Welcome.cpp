#include "gui/review/Welcome.h"

#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/review/SampleAgent.h"
#include "server/database/DemoShop.h"

#include <QPushButton>

namespace Countersign {

Welcome::Welcome(Console &console, QWidget *parent)
    : EmptyState({}, {}, {}, parent)
    , m_console(console)
    , m_tryDemo(addButton(makeButton(u"tryDemo"_s, tr("Try the demo"), u"play"_s, ButtonKind::Primary)))
    , m_connect(makeButton(u"openConnections"_s, {}, u"connections"_s))
{
    addButton(makeSampleButton(u"sendSample"_s, ButtonKind::Primary));
    addButton(m_connect);
    connect(m_tryDemo, &QPushButton::clicked, this, &Welcome::openDemo);
    connect(m_connect, &QPushButton::clicked, this, [this] { m_console.showView(u"connections"_s); });
    connect(&console, &Console::configurationChanged, this, &Welcome::updateOffer);
    updateOffer();
}

QPushButton *Welcome::makeSampleButton(const QString &name, ButtonKind kind)
{
    QPushButton *button = makeButton(name, tr("Send a sample request"), u"play"_s, kind);
    button->setParent(this);
    const auto follow = [this, button] {
        button->setVisible(m_console.hasDemo());
        button->setEnabled(!m_sampleUnderWay);
    };
    connect(this, &Welcome::offerChanged, button, follow);
    connect(button, &QPushButton::clicked, this, &Welcome::sendSample);
    QMetaObject::invokeMethod(button, follow, Qt::QueuedConnection);
    return button;
}

void Welcome::updateOffer()
{
    const bool isFirstRun = m_console.configuration().databases.isEmpty();
    m_tryDemo->setVisible(isFirstRun);
    m_connect->setText(isFirstRun ? tr("Add a database") : tr("Connect an agent"));
    if (isFirstRun) {
        setContent(u"countersign"_s, tr("Welcome to Countersign"),
                   tr("An agent proposes a database change, and it runs only once you have countersigned it. "
                      "The demo is a small shop in SQLite, and needs nothing installed."));
    } else {
        setContent(
            u"inbox"_s, tr("No request is waiting"),
            m_console.hasDemo()
                ? tr("Let a sample agent ask to raise some prices in the demo shop. Its request goes "
                     "through the MCP server, like any other.")
                : tr("When an agent asks for a change, it appears here with its impact, and waits for you."));
    }
    Q_EMIT offerChanged();
}

void Welcome::openDemo()
{
    m_openDemo.start([folder = m_console.stateDirectory()](const CancelToken &) { return demoShop(folder); },
                     [this](const Result<DatabaseConfig> &demo) {
                         if (demo)
                             m_console.addDemo(*demo);
                         else
                             setContent(u"danger"_s, tr("The demo cannot be opened"),
                                        Language::serverText(demo.error().text()));
                     });
}

void Welcome::sendSample()
{
    auto *agent = new SampleAgent(m_console, this);
    connect(agent, &SampleAgent::finished, this, [this, agent](const QString &story) {
        agent->deleteLater();
        m_console.showStatus(story);
        m_sampleUnderWay = false;
        Q_EMIT offerChanged();
    });
    m_sampleUnderWay = true;
    Q_EMIT offerChanged();
    Q_EMIT sampleSent();
    agent->start();
}

} // namespace Countersign
