#include "gui/common/Badge.h"

#include "gui/common/Environment.h"
#include "server/journal/VisibleText.h"

#include <QPainter>

namespace Countersign {

namespace {

QFont badgeFont()
{
    return Theme::font(0.85, QFont::DemiBold);
}

} // namespace

Badge::Badge(QWidget *parent)
    : Badge({}, Tone::Neutral, parent)
{
}

Badge::Badge(const QString &text, Tone tone, QWidget *parent)
    : QWidget(parent)
{
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    setBadge(text, tone);
}

void Badge::setBadge(const QString &text, Tone tone)
{
    m_text = visibleLine(text, 40);
    m_tone = tone;
    setAccessibleName(m_text);
    // Showing a widget that has no parent yet would open a window.
    if (m_text.isEmpty() || parentWidget())
        setVisible(!m_text.isEmpty());
    else
        setAttribute(Qt::WA_WState_ExplicitShowHide, false);
    updateGeometry();
    update();
}

void Badge::setEnvironment(const QString &environment)
{
    const Phrase phrase = environmentPhrase(environment);
    setBadge(phrase.text, phrase.tone);
}

QSize Badge::sizeOf(const QString &text)
{
    const QFontMetrics metrics(badgeFont());
    return {metrics.horizontalAdvance(text) + 14, metrics.height() + 5};
}

void Badge::paint(QPainter &painter, const QRect &rect, const QString &text, Tone tone)
{
    QColor fill = Theme::tint(tone);
    fill.setAlphaF(fill.alphaF() * 1.35F);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(rect, 4, 4);
    painter.setPen(Theme::ink(tone));
    painter.setFont(badgeFont());
    painter.drawText(rect, Qt::AlignCenter, text);
    painter.restore();
}

QSize Badge::sizeHint() const
{
    return sizeOf(m_text);
}

void Badge::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    paint(painter, rect(), m_text, m_tone);
}

} // namespace Countersign
