#pragma once

#include "gui/common/Theme.h"

#include <QLabel>

class QLineEdit;
class QPushButton;
class QTabBar;
class QTableView;

// The small parts that every view is made of. Whatever they show is plain text.
namespace Countersign {

// A label that never reads markup, and never forces its window wider.
class Label : public QLabel
{
    Q_OBJECT

public:
    enum class Style { Body, Muted, Strong, Section, Title, Code };

    explicit Label(const QString &text = {}, Style style = Style::Body, QWidget *parent = nullptr);

    // Spells out hidden characters.
    void setText(const QString &text);
    // Wraps, and can be selected with the mouse. Otherwise it is one line, cut with an ellipsis.
    Label *wrapped();

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    [[nodiscard]] bool isCut() const;
};

// An icon that follows the theme, which a QLabel's pixmap would not.
class IconLabel : public QWidget
{
    Q_OBJECT

public:
    IconLabel(const QIcon &icon, int side, QWidget *parent = nullptr);
    void setIcon(const QIcon &icon);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QIcon m_icon;
};

enum class ButtonKind { Normal, Primary, Danger };

// Enter never presses it. `name` is its objectName, by which tests find it.
[[nodiscard]] QPushButton *makeButton(const QString &name, const QString &text, const QString &iconName = {},
                                      ButtonKind kind = ButtonKind::Normal);
void setButtonKind(QPushButton *button, ButtonKind kind);

[[nodiscard]] QLineEdit *makeSearchField(const QString &name, const QString &placeholder);
// Dense, read-only, selected by row, with no row numbers.
[[nodiscard]] QTableView *makeTable(const QString &name, const QString &accessibleName);

// Switches between the pages of a view, from its header.
[[nodiscard]] QTabBar *makeHeaderTabs(const QString &name, const QStringList &titles);

// Makes Tab go from `previous` through the controls inside `content`, which was built later than its
// neighbours.
void followInTabOrder(QWidget *previous, const QWidget *content);

enum class PanelKind { Page, Header, Footer, Card, Sidebar };
[[nodiscard]] QFrame *makePanel(PanelKind kind);

// For setToolTip() and Qt::ToolTipRole, which would otherwise read markup.
[[nodiscard]] QString plainToolTip(const QString &text);

} // namespace Countersign
