#pragma once

#include "gui/common/Widgets.h"

class QHBoxLayout;

namespace Countersign {

// Stands where content would: says why there is none, and offers the next step.
class EmptyState : public QWidget
{
    Q_OBJECT

public:
    explicit EmptyState(const QString &iconName = {}, const QString &title = {}, const QString &text = {},
                        QWidget *parent = nullptr);

    void setContent(const QString &iconName, const QString &title, const QString &text = {});
    // Takes one from makeButton(), and returns it.
    QPushButton *addButton(QPushButton *button);

private:
    IconLabel *m_icon;
    Label *m_title;
    Label *m_text;
    QHBoxLayout *m_buttons;
};

} // namespace Countersign
