#pragma once

#include "gui/browse/CatalogItems.h"

#include <QAbstractItemModel>

#include <functional>
#include <memory>

namespace Countersign {

// The tree of databases and their objects. It reads a branch when that is first opened, off the GUI thread.
// A refresh keeps the rows that are still there, and with them the selection and what is open.
class CatalogModel : public QAbstractItemModel
{
    Q_OBJECT

public:
    // Called on a job's thread.
    using Reader = std::function<Result<CatalogItems>(const ObjectPath &parent, const CancelToken &)>;

    explicit CatalogModel(Reader reader, QObject *parent = nullptr);
    ~CatalogModel() override;

    // Also reads again every branch that has been read.
    void setDatabases(CatalogItems databases);
    // While set, databases and schemas are read without being opened, so that a filter sees every table.
    void setEager(bool eager);

    // Without its children.
    [[nodiscard]] const CatalogItem &itemAt(const QModelIndex &index) const;

    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex &child) const override;
    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] bool hasChildren(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] bool canFetchMore(const QModelIndex &parent) const override;
    void fetchMore(const QModelIndex &parent) override;

private:
    struct Node;

    [[nodiscard]] Node &nodeAt(const QModelIndex &index) const;
    [[nodiscard]] QModelIndex indexOf(const Node &node) const;
    void read(Node &node);
    void readSchemasBelow(Node &node);
    void merge(Node &parent, CatalogItems items);
    void removeStale(Node &parent, const CatalogItems &items);

    const Reader m_reader;
    const std::unique_ptr<Node> m_root;
    bool m_eager = false;
};

} // namespace Countersign
