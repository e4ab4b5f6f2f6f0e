#include "gui/common/Banner.h"

#include "gui/common/Language.h"
#include "server/base/Literals.h"

#include <QBoxLayout>
#include <QPainter>

namespace Countersign {

Banner::Banner(QWidget *parent)
    : Banner(Tone::Neutral, {})
{
    setParent(parent);
    hide();
}

Banner::Banner(Tone tone, const QString &message, const QString &detail)
    : m_icon(new IconLabel({}, 17))
    , m_message((new Label)->wrapped())
    , m_detail((new Label({}, Label::Style::Muted))->wrapped())
{
    auto *words = new QVBoxLayout;
    words->setSpacing(2);
    words->addWidget(m_message);
    words->addWidget(m_detail);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 9, 12, 9);
    layout->setSpacing(9);
    layout->addWidget(m_icon, 0, Qt::AlignTop);
    layout->addLayout(words, 1);
    setContent(tone, message, detail);
}

void Banner::showMessage(Tone tone, const QString &message, const QString &detail)
{
    setContent(tone, message, detail);
    show();
}

void Banner::showError(const Error &error)
{
    QStringList detail{Language::serverText(error.remedy)};
    if (!error.nativeCode.isEmpty())
        detail.append(tr("Error %1").arg(error.nativeCode));
    if (!error.sqlState.isEmpty())
        detail.append(tr("SQLSTATE %1").arg(error.sqlState));
    detail.removeAll(QString());
    showMessage(Tone::Danger, Language::serverText(error.message), detail.join(u" · "_s));
}

QString Banner::text() const
{
    return QString(m_message->text() + u' ' + m_detail->text()).trimmed();
}

void Banner::paintEvent(QPaintEvent *)
{
    paintTonedCard(this, m_tone);
}

void Banner::setContent(Tone tone, const QString &message, const QString &detail)
{
    m_tone = tone;
    m_icon->setIcon(Theme::icon(tone));
    m_message->setText(message);
    m_detail->setText(detail);
    m_detail->setVisible(!detail.isEmpty());
    setAccessibleName(text());
    update();
}

void paintTonedCard(QWidget *widget, Tone tone)
{
    QColor edge = Theme::ink(tone);
    edge.setAlphaF(0.28F);
    QColor fill = Theme::tint(tone);
    fill.setAlphaF(fill.alphaF() * 0.7F);
    QPainter painter(widget);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawRoundedRect(QRectF(widget->contentsRect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

} // namespace Countersign
