#include "gui/shell/MainWindow.h"

#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/common/View.h"
#include "gui/common/Widgets.h"
#include "gui/shell/Navigation.h"
#include "gui/shell/Tray.h"
#include "server/base/System.h"
#include "server/journal/VisibleText.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QStackedWidget>
#include <QStatusBar>

namespace Countersign {

namespace {

constexpr int statusMilliseconds = 6000;
constexpr QLatin1StringView geometryKey("window/geometry");
constexpr QLatin1StringView themeKey("window/theme");

QWidget *iconAndLabel(IconLabel *icon, Label *label, const QMargins &margins, int spacing)
{
    auto *row = new QWidget;
    auto *layout = new QHBoxLayout(row);
    layout->setContentsMargins(margins);
    layout->setSpacing(spacing);
    layout->addWidget(icon);
    layout->addWidget(label);
    return row;
}

} // namespace

MainWindow::MainWindow(Console &console)
    : m_console(console)
    , m_navigation(new Navigation)
    , m_pages(new QStackedWidget)
{
    Theme::instance().apply(static_cast<Theme::Mode>(console.settings().value(themeKey).toInt()));
    setWindowIcon(Theme::icon(u"countersign"_s));

    QFrame *page = makePanel(PanelKind::Page);
    auto *layout = new QHBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeSidebar());
    layout->addWidget(m_pages, 1);
    setCentralWidget(page);
    makeMenus();
    makeStatusBar();
    m_tray = new Tray(this);
    updateTitle();

    connect(m_navigation, &QListWidget::currentRowChanged, this, &MainWindow::showPage);
    connect(m_tray, &Tray::opened, this, [this](const QString &viewId) { showView(viewId); });
    connect(&console, &Console::notificationRequested, m_tray, &Tray::notify);
    connect(&console, &Console::viewRequested, this, &MainWindow::showView);
    if (!restoreGeometry(console.settings().value(geometryKey).toByteArray()))
        resize(1280, 800);
}

MainWindow::~MainWindow()
{
    m_console.settings().setValue(geometryKey, saveGeometry());
    // The children outlive this part of the object, and must not call into it as they go.
    m_navigation->disconnect(this);
}

void MainWindow::addView(View *view)
{
    const int index = m_pages->addWidget(view);
    const QKeySequence shortcut(Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index));
    m_navigation->addView(view, shortcut);

    auto *action = new QAction(Theme::icon(view->objectName()), view->title(), this);
    action->setShortcut(shortcut);
    connect(action, &QAction::triggered, this, [this, index] { m_navigation->setCurrentRow(index); });
    m_viewMenu->insertAction(m_viewsEnd, action);

    if (index == 0) {
        connect(view, &View::badgeChanged, this, &MainWindow::updateTitle);
        m_navigation->setCurrentRow(0);
    }
}

void MainWindow::showView(const QString &id, const QString &subject)
{
    auto *view = m_pages->findChild<View *>(id, Qt::FindDirectChildrenOnly);
    if (!view)
        return;
    m_navigation->setCurrentRow(m_pages->indexOf(view));
    if (!subject.isEmpty())
        view->reveal(subject);
}

View *MainWindow::currentView() const
{
    return qobject_cast<View *>(m_pages->currentWidget());
}

QList<View *> MainWindow::views() const
{
    QList<View *> all;
    for (int index = 0; index < m_pages->count(); ++index)
        all.append(qobject_cast<View *>(m_pages->widget(index)));
    return all;
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    QStringList unfinished;
    const QList<View *> all = views();
    for (const View *view : all)
        unfinished.append(view->unfinishedWork());
    unfinished.removeAll(QString());
    event->setAccepted(unfinished.isEmpty() || m_closingConfirmed);
    if (!event->isAccepted())
        confirmClosing(unfinished);
}

QWidget *MainWindow::makeSidebar()
{
    auto *name = new Label(u"Countersign"_s);
    name->setFont(Theme::font(1.15, QFont::Bold));

    QFrame *sidebar = makePanel(PanelKind::Sidebar);
    sidebar->setFixedWidth(QFontMetrics(Theme::font(1)).height() * 11);
    auto *layout = new QVBoxLayout(sidebar);
    layout->setContentsMargins(8, 0, 9, 8);
    layout->setSpacing(4);
    layout->addWidget(iconAndLabel(new IconLabel(windowIcon(), 24), name, {7, 13, 0, 13}, 7));
    layout->addWidget(m_navigation, 1);
    return sidebar;
}

void MainWindow::makeMenus()
{
    QMenu *file = menuBar()->addMenu(tr("&File"));
    file->addAction(tr("&Quit"), QKeySequence(Qt::CTRL | Qt::Key_Q), this, &QWidget::close);

    m_viewMenu = menuBar()->addMenu(tr("&View"));
    m_viewsEnd = m_viewMenu->addSeparator();
    m_viewMenu->addAction(Theme::icon(u"refresh"_s), tr("&Refresh"), QKeySequence(Qt::Key_F5), this,
                          [this] { currentView()->refresh(); });
    m_viewMenu->addAction(Theme::icon(u"search"_s), tr("&Find"), QKeySequence(QKeySequence::Find), this,
                          [this] { currentView()->focusSearch(); });
    m_viewMenu->addSeparator();
    makeThemeMenu(m_viewMenu->addMenu(Theme::icon(u"theme"_s), tr("&Theme")));
    makeLanguageMenu(m_viewMenu->addMenu(tr("&Language")));

    QMenu *help = menuBar()->addMenu(tr("&Help"));
    help->addAction(tr("&About Countersign"), this, [this] {
        QMessageBox::about(
            this, tr("About Countersign"),
            tr("Countersign %1, with Qt %2.\n\nAn agent proposes a database change; you countersign it.")
                .arg(System::productVersion(), QString::fromLatin1(qVersion())));
    });
}

void MainWindow::makeThemeMenu(QMenu *menu)
{
    auto *group = new QActionGroup(menu);
    const auto add = [this, menu, group](const QString &name, const QString &text, Theme::Mode mode) {
        QAction *action = menu->addAction(text, this, [this, mode] {
            m_console.settings().setValue(themeKey, static_cast<int>(mode));
            Theme::instance().apply(mode);
        });
        action->setObjectName(name);
        action->setCheckable(true);
        action->setChecked(Theme::instance().mode() == mode);
        group->addAction(action);
    };
    add(u"systemTheme"_s, tr("As the &system"), Theme::Mode::System);
    add(u"lightTheme"_s, tr("&Light"), Theme::Mode::Light);
    add(u"darkTheme"_s, tr("&Dark"), Theme::Mode::Dark);
}

void MainWindow::makeLanguageMenu(QMenu *menu)
{
    auto *group = new QActionGroup(menu);
    const auto add = [this, menu, group](const QString &code, const QString &text) {
        QAction *action = menu->addAction(text, this, [this, code] {
            m_console.settings().setValue(Language::settingKey, code);
            m_console.showStatus(tr("The language changes when you next start Countersign."));
        });
        action->setObjectName(u"language:"_s + code);
        action->setCheckable(true);
        action->setChecked(m_console.settings().value(Language::settingKey).toString() == code);
        group->addAction(action);
    };
    add({}, tr("As the &system"));
    // Each in its own words, so that it can be found from the other.
    add(u"en"_s, u"English"_s);
    add(u"zh_CN"_s, u"简体中文"_s);
}

void MainWindow::makeStatusBar()
{
    auto *icon = new IconLabel({}, 14);
    auto *server = new Label({}, Label::Style::Muted);
    server->setObjectName(u"serverStatus"_s);
    const auto update = [this, icon, server] {
        const EmbeddedServer &embedded = m_console.server();
        const std::optional<Error> &problem = embedded.problem();
        const bool running = embedded.state() == EmbeddedServer::State::Running;
        icon->setIcon(problem
                          ? Theme::icon(Tone::Warning)
                          : Theme::icon(u"server"_s, running ? ColorRole::Success : ColorRole::MutedText));
        if (running)
            server->setText(tr("Serving %1").arg(embedded.url().toString()));
        else
            server->setText(problem ? tr("Not serving HTTP: %1").arg(Language::serverText(problem->message))
                                    : tr("Not serving HTTP"));
        server->setToolTip(problem ? plainToolTip(Language::serverText(problem->text())) : QString());
    };
    connect(&m_console.server(), &EmbeddedServer::changed, this, update);
    update();

    auto *user = new Label(tr("Deciding as %1").arg(System::userName()), Label::Style::Muted);
    statusBar()->setSizeGripEnabled(false);
    statusBar()->addPermanentWidget(iconAndLabel(icon, server, {6, 2, 6, 2}, 5));
    statusBar()->addPermanentWidget(
        iconAndLabel(new IconLabel(Theme::icon(u"user"_s), 14), user, {6, 2, 10, 2}, 5));
    connect(&m_console, &Console::statusRequested, this, [this](const QString &message) {
        statusBar()->showMessage(visibleLine(message), statusMilliseconds);
    });
}

void MainWindow::showPage(int index)
{
    m_pages->setCurrentIndex(index);
    currentView()->activate();
}

void MainWindow::updateTitle()
{
    const int waiting = m_pages->count() > 0 ? views().constFirst()->badge() : 0;
    setWindowTitle(waiting > 0 ? tr("(%1) Countersign").arg(waiting) : u"Countersign"_s);
    m_tray->setWaiting(waiting);
}

void MainWindow::confirmClosing(const QStringList &unfinished)
{
    auto *box = new QMessageBox(QMessageBox::Warning, tr("Quit Countersign?"), {}, QMessageBox::Cancel, this);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(visibleText(unfinished.join(u'\n')));
    connect(
        box->addButton(tr("Quit anyway"), QMessageBox::DestructiveRole), &QPushButton::clicked, this,
        [this] {
            m_closingConfirmed = true;
            close();
        },
        Qt::QueuedConnection);
    box->setDefaultButton(QMessageBox::Cancel);
    box->open();
}

} // namespace Countersign
