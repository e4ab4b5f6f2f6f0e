#pragma once

#include "gui/review/RuleDiff.h"

#include <QTextEdit>

namespace Countersign {

// Rules before and after, side by side, with each change marked by a symbol and a colour. It is as tall as
// its text.
class RuleDiffView : public QTextEdit
{
    Q_OBJECT

public:
    RuleDiffView(const QStringList &before, const QStringList &after, QWidget *parent = nullptr);

private:
    void fill();

    const QList<DiffLine> m_lines;
};

} // namespace Countersign
