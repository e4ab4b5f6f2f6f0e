#pragma once

#include "gui/browse/CatalogFilter.h"

#include <QWidget>

class QLineEdit;
class QTreeView;

namespace Countersign {

class Label;

// The tree under its filter field. What the operator opened is open again once the filter is cleared.
class CatalogTree : public QWidget
{
    Q_OBJECT

public:
    explicit CatalogTree(CatalogModel &catalog, QWidget *parent = nullptr);

    // Opens the way to the object, and selects it as soon as it has been read.
    void select(const ObjectPath &path);
    void focusFilter();

Q_SIGNALS:
    void currentChanged(const Countersign::ObjectPath &path);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void applyFilter();
    void arrange(const QModelIndex &parent);
    [[nodiscard]] bool shouldBeOpen(const CatalogItem &item) const;
    void rememberOpen(const QModelIndex &index, bool open);
    void addCopyAction();

    CatalogFilter *m_filter;
    QLineEdit *m_field;
    QTreeView *m_tree;
    Label *m_noMatch;
    QHash<QString, bool> m_open; // by key, as the operator left it
    QString m_wanted;            // the key that select() is waiting for
    bool m_filtering = false;
};

} // namespace Countersign
