#pragma once

#include "gui/browse/RuleSheets.h"

#include <QScrollArea>

namespace Countersign {

// The lists of rules, one under the other.
class RulesPanel : public QScrollArea
{
    Q_OBJECT

public:
    explicit RulesPanel(QWidget *parent = nullptr);

    void setRules(const RuleSheets &rules);
};

} // namespace Countersign
