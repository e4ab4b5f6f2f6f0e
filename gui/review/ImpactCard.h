#pragma once

#include "gui/common/Theme.h"

#include <QWidget>

namespace Countersign {

struct Impact;

// What a change does to the rows of one table: the count, the plain words, and how sure the count is.
class ImpactCard : public QWidget
{
    Q_OBJECT

public:
    explicit ImpactCard(const Impact &impact, QWidget *parent = nullptr);
    // For a change that is destructive for another reason than this impact, such as a missing WHERE.
    ImpactCard(const Impact &impact, bool isDestructive, QWidget *parent = nullptr);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    Tone m_tone;
};

} // namespace Countersign
