#include "gui/common/Sections.h"

#include "gui/common/Widgets.h"
#include "server/journal/Request.h"

#include <QBoxLayout>
#include <QGridLayout>

namespace Countersign {

void addSection(QVBoxLayout *page, const QString &title, const QString &remark)
{
    if (page->count() > 0)
        page->addSpacing(10);
    auto *caption = new Label(title.toUpper(), Label::Style::Section);
    caption->setFont(Theme::font(0.85, QFont::DemiBold));
    auto *aside = new Label(remark, Label::Style::Muted);
    aside->setFont(Theme::font(0.9));
    auto *row = new QHBoxLayout;
    row->addWidget(caption);
    row->addStretch();
    row->addWidget(aside);
    page->addLayout(row);
}

void addFacts(QVBoxLayout *page, const QString &title, const QList<RequestDetail> &facts)
{
    if (facts.isEmpty())
        return;
    addSection(page, title);
    auto *grid = new QGridLayout;
    grid->setHorizontalSpacing(16);
    grid->setVerticalSpacing(5);
    grid->setColumnMinimumWidth(0, QFontMetrics(Theme::font(1)).averageCharWidth() * 20);
    grid->setColumnStretch(1, 1);
    int row = 0;
    for (const RequestDetail &fact : facts) {
        if (fact.value.isEmpty())
            continue;
        grid->addWidget(new Label(fact.label, Label::Style::Muted), row, 0, Qt::AlignTop);
        grid->addWidget((new Label(fact.value))->wrapped(), row++, 1);
    }
    page->addLayout(grid);
}

} // namespace Countersign
