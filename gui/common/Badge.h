#pragma once

#include "gui/common/Theme.h"

#include <QWidget>

namespace Countersign {

// A word on a tinted pill. It hides itself while it has no text.
class Badge : public QWidget
{
    Q_OBJECT

public:
    explicit Badge(QWidget *parent = nullptr);
    Badge(const QString &text, Tone tone, QWidget *parent = nullptr);

    void setBadge(const QString &text, Tone tone);
    void setEnvironment(const QString &environment);
    [[nodiscard]] QString text() const { return m_text; }

    // For delegates.
    [[nodiscard]] static QSize sizeOf(const QString &text);
    static void paint(QPainter &painter, const QRect &rect, const QString &text, Tone tone);

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QString m_text;
    Tone m_tone = Tone::Neutral;
};

} // namespace Countersign
