#include "gui/connections/CheckList.h"

#include "gui/common/Language.h"
#include "gui/common/Widgets.h"
#include "server/core/metadata/ConnectionCheck.h"

#include <QGridLayout>

namespace Countersign {

CheckList::CheckList(QWidget *parent)
    : QWidget(parent)
{
    setObjectName(u"checks"_s);
    setAccessibleName(tr("Connection checks"));
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setHorizontalSpacing(10);
    grid->setVerticalSpacing(8);
    grid->setColumnStretch(2, 1);
    const QStringList titles{tr("Configuration"), tr("Driver"), tr("Connection"), tr("Metadata"),
                             tr("Visibility")};
    for (const QString &title : titles) {
        const int row = int(m_lines.size());
        const Line line{new IconLabel({}, 16), (new Label({}, Label::Style::Muted))->wrapped()};
        line.message->setObjectName(u"checkMessage"_s);
        auto *name = new Label(title);
        name->setFixedWidth(name->sizeHint().width() + 8);
        grid->addWidget(line.icon, row, 0, Qt::AlignTop);
        grid->addWidget(name, row, 1, Qt::AlignTop);
        grid->addWidget(line.message, row, 2, Qt::AlignTop);
        m_lines.append(line);
    }
}

void CheckList::showWaiting()
{
    for (const Line &line : std::as_const(m_lines)) {
        line.icon->setIcon(Theme::icon(u"clock"_s, ColorRole::FaintText));
        line.icon->setAccessibleName({});
        line.message->setText(tr("Testing…"));
    }
}

void CheckList::showReport(const ConnectionReport &report)
{
    for (qsizetype index = 0; index < m_lines.size(); ++index) {
        const Line &line = m_lines.at(index);
        const CheckStep step = report.steps.value(index);
        const bool passed = step.status == CheckStatus::Passed;
        if (step.status == CheckStatus::Skipped) {
            line.icon->setIcon(Theme::icon(u"close"_s, ColorRole::FaintText));
            line.icon->setAccessibleName(tr("Skipped"));
            line.message->setText(tr("Skipped"));
        } else {
            line.icon->setIcon(Theme::icon(passed ? Tone::Success : Tone::Danger));
            line.icon->setAccessibleName(passed ? tr("Passed") : tr("Failed"));
            line.message->setText(Language::serverText(step.message));
        }
    }
}

} // namespace Countersign
