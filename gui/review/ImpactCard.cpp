#include "gui/review/ImpactCard.h"

#include "gui/common/Banner.h"
#include "gui/common/Language.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"

#include <QBoxLayout>

namespace Countersign {

namespace {

Tone toneOf(const Impact &impact, bool isDestructive)
{
    if (isDestructive)
        return Tone::Danger;
    return impact.rows ? Tone::Info : Tone::Warning;
}

} // namespace

ImpactCard::ImpactCard(const Impact &impact, QWidget *parent)
    : ImpactCard(impact, impact.isDestructive(), parent)
{
}

ImpactCard::ImpactCard(const Impact &impact, bool isDestructive, QWidget *parent)
    : QWidget(parent)
    , m_tone(toneOf(impact, isDestructive))
{
    QString count = u"?"_s;
    QString certainty = tr("not counted");
    if (impact.rows) {
        count = (impact.exact ? QString() : u"≈ "_s) + locale().toString(*impact.rows);
        certainty = impact.exact ? tr("exact count") : tr("estimate");
    }
    auto *figure = new Label(count);
    figure->setFont(Theme::font(1.7, QFont::DemiBold));
    figure->setAlignment(Qt::AlignCenter);
    figure->setFixedWidth(std::max(52, figure->sizeHint().width() + 2));
    figure->setProperty("ink", isDestructive ? u"danger"_s : QString());

    QStringList caption{RequestWording::kind(impact.kind), impact.table, certainty};
    caption.removeAll(QString());
    auto *words = new QVBoxLayout;
    words->setSpacing(2);
    const QString translated = Language::serverText(impact.message);
    Label *message = (new Label(translated, Label::Style::Strong))->wrapped();
    // The English is what the agent is told and the journal keeps.
    if (translated != impact.message)
        message->setToolTip(plainToolTip(impact.message));
    words->addWidget(message);
    words->addWidget(new Label(caption.join(u" · "_s), Label::Style::Muted));

    setObjectName(u"impact"_s);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 9, 12, 9);
    layout->setSpacing(12);
    layout->addWidget(figure);
    layout->addLayout(words, 1);
}

void ImpactCard::paintEvent(QPaintEvent *)
{
    paintTonedCard(this, m_tone);
}

} // namespace Countersign
