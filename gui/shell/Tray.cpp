#include "gui/shell/Tray.h"

#include "gui/common/Theme.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QApplication>
#include <QPainter>
#include <QSystemTrayIcon>
#include <QWidget>

namespace Countersign {

namespace {

QPixmap badgedIcon(const QIcon &icon, int count)
{
    QPixmap pixmap = icon.pixmap(QSize(64, 64), 1);
    if (count == 0)
        return pixmap;
    const QRect dot(22, 0, 42, 42);
    QFont font = Theme::font(1, QFont::Bold);
    font.setPixelSize(28);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(Theme::color(ColorRole::DangerFill));
    painter.drawEllipse(dot);
    painter.setPen(Theme::color(ColorRole::OnFill));
    painter.setFont(font);
    painter.drawText(dot, Qt::AlignCenter, count > 9 ? u"9+"_s : QString::number(count));
    painter.end();
    return pixmap;
}

} // namespace

Tray::Tray(QWidget *window)
    : QObject(window)
    , m_window(window)
    , m_icon(new QSystemTrayIcon(badgedIcon(window->windowIcon(), 0), this))
{
    connect(m_icon, &QSystemTrayIcon::activated, this, &Tray::comeForward);
    connect(m_icon, &QSystemTrayIcon::messageClicked, this, &Tray::comeForward);
    // At login the panel may start after the console. On X11, Qt adds the icon when it does.
    if (QSystemTrayIcon::isSystemTrayAvailable() || QApplication::platformName() == u"xcb")
        m_icon->show();
}

void Tray::setWaiting(int count)
{
    m_icon->setToolTip(m_window->windowTitle());
    m_icon->setIcon(badgedIcon(m_window->windowIcon(), count));
}

void Tray::notify(const QString &title, const QString &message, const QString &viewId)
{
    m_notifiedView = viewId;
    QApplication::alert(m_window);
    // While a notification is up, a panel shows its icon in the tray, so that must carry the badge too.
    if (QSystemTrayIcon::isSystemTrayAvailable())
        m_icon->showMessage(notificationText(title), notificationText(message), m_icon->icon());
}

void Tray::comeForward()
{
    m_window->setWindowState(m_window->windowState() & ~Qt::WindowMinimized);
    m_window->raise();
    m_window->activateWindow();
    Q_EMIT opened(std::exchange(m_notifiedView, {}));
}

QString notificationText(const QString &text)
{
    return visibleLine(text, 160).replace(u'<', u'‹').replace(u'>', u'›').replace(u'&', u'＆');
}

} // namespace Countersign
