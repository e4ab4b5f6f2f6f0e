#include "gui/browse/RulesPanel.h"

#include "gui/browse/SheetTable.h"
#include "gui/common/Banner.h"
#include "gui/common/Language.h"

#include <QBoxLayout>

namespace Countersign {

RulesPanel::RulesPanel(QWidget *parent)
    : QScrollArea(parent)
{
    setObjectName(u"rulesPanel"_s);
    setAccessibleName(tr("Rules"));
    setWidgetResizable(true);
}

void RulesPanel::setRules(const RuleSheets &rules)
{
    constexpr int mostRows = 14;
    QFrame *page = makePanel(PanelKind::Page);
    auto *layout = new QVBoxLayout(page);
    layout->setContentsMargins(16, 14, 16, 14);
    layout->setSpacing(6);
    for (auto failure = rules.failures.cbegin(); failure != rules.failures.cend(); ++failure)
        layout->addWidget(new Banner(Tone::Warning, tr("%1 could not be read.").arg(failure.key()),
                                     Language::serverText(failure->text())));
    for (const Sheet &sheet : rules.sheets) {
        auto *table = new SheetTable(sheet.id);
        layout->addWidget(new Label(sheet.title, Label::Style::Strong));
        layout->addWidget(table);
        table->setSheet(sheet);
        table->setFixedHeight(table->heightForRows(mostRows));
    }
    layout->addStretch();
    setWidget(page);
}

} // namespace Countersign
