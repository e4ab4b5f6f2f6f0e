#pragma once

#include "gui/browse/CatalogModel.h"

#include <QSortFilterProxyModel>

namespace Countersign {

// Keeps the objects whose name holds a text, in any letter case, with the way to them and their columns.
// What could not be read stays too, since it may hide a match.
class CatalogFilter : public QSortFilterProxyModel
{
    Q_OBJECT

public:
    explicit CatalogFilter(CatalogModel &catalog, QObject *parent = nullptr);

    void setText(const QString &text);
    [[nodiscard]] bool isActive() const { return !m_text.isEmpty(); }
    [[nodiscard]] bool matches(const QString &name) const;
    [[nodiscard]] const CatalogItem &itemAt(const QModelIndex &index) const;

protected:
    [[nodiscard]] bool filterAcceptsRow(int row, const QModelIndex &parent) const override;

private:
    CatalogModel &m_catalog;
    QString m_text;
};

} // namespace Countersign
