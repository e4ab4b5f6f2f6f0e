#pragma once

#include <QObject>

class QSystemTrayIcon;

namespace Countersign {

// The window's place in the system tray, with its badge and its notifications. On a desktop that has no
// tray, a notification only asks for the window's attention.
class Tray : public QObject
{
    Q_OBJECT

public:
    explicit Tray(QWidget *window);

    void setWaiting(int count);
    void notify(const QString &title, const QString &message, const QString &viewId);

Q_SIGNALS:
    // With the view of the latest notification, the first time.
    void opened(const QString &viewId);

private:
    void comeForward();

    QWidget *m_window;
    QSystemTrayIcon *m_icon;
    QString m_notifiedView;
};

// Notification servers differ on whether they read markup, so this leaves none to read.
[[nodiscard]] QString notificationText(const QString &text);

} // namespace Countersign
