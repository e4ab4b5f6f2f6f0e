#pragma once

#include <QListWidget>

namespace Countersign {

class View;

// The list of views down the side of the main window, each with its icon and badge.
class Navigation : public QListWidget
{
    Q_OBJECT

public:
    explicit Navigation(QWidget *parent = nullptr);

    void addView(View *view, const QKeySequence &shortcut);
};

} // namespace Countersign
