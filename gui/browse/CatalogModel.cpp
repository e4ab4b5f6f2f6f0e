#include "gui/browse/CatalogModel.h"

#include "gui/common/Job.h"

namespace Countersign {

struct CatalogModel::Node
{
    Node(CatalogItem source, Node *above)
        : item(std::move(source))
        , parent(above)
    {
        for (CatalogItem &child : std::exchange(item.children, {}))
            children.push_back(std::make_unique<Node>(std::move(child), this));
        renumber();
    }

    void renumber()
    {
        int next = 0;
        for (const std::unique_ptr<Node> &child : children)
            child->row = next++;
    }

    CatalogItem item;
    Node *parent;
    int row = 0;
    std::vector<std::unique_ptr<Node>> children;
    std::unique_ptr<Job> job; // there once a lazy node has been asked for
};

CatalogModel::CatalogModel(Reader reader, QObject *parent)
    : QAbstractItemModel(parent)
    , m_reader(std::move(reader))
    , m_root(std::make_unique<Node>(CatalogItem(), nullptr))
{
}

CatalogModel::~CatalogModel() = default;

void CatalogModel::setDatabases(CatalogItems databases)
{
    merge(*m_root, std::move(databases));
    readSchemasBelow(*m_root);
}

void CatalogModel::setEager(bool eager)
{
    m_eager = eager;
    readSchemasBelow(*m_root);
}

const CatalogItem &CatalogModel::itemAt(const QModelIndex &index) const
{
    return nodeAt(index).item;
}

QModelIndex CatalogModel::index(int row, int column, const QModelIndex &parent) const
{
    return hasIndex(row, column, parent) ? indexOf(*nodeAt(parent).children.at(row)) : QModelIndex();
}

QModelIndex CatalogModel::parent(const QModelIndex &child) const
{
    return child.isValid() ? indexOf(*nodeAt(child).parent) : QModelIndex();
}

int CatalogModel::rowCount(const QModelIndex &parent) const
{
    return int(nodeAt(parent).children.size());
}

int CatalogModel::columnCount(const QModelIndex &) const
{
    return 1;
}

bool CatalogModel::hasChildren(const QModelIndex &parent) const
{
    const Node &node = nodeAt(parent);
    return node.item.isLazy() || !node.children.empty();
}

QVariant CatalogModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Node &node = nodeAt(index);
    if (!node.job || !node.job->isRunning())
        return node.item.cell.data(role);
    Cell busy = node.item.cell;
    busy.note = tr("Reading…");
    return busy.data(role);
}

bool CatalogModel::canFetchMore(const QModelIndex &parent) const
{
    const Node &node = nodeAt(parent);
    return node.item.isLazy() && !node.job;
}

void CatalogModel::fetchMore(const QModelIndex &parent)
{
    if (canFetchMore(parent))
        read(nodeAt(parent));
}

CatalogModel::Node &CatalogModel::nodeAt(const QModelIndex &index) const
{
    return index.isValid() ? *static_cast<Node *>(index.internalPointer()) : *m_root;
}

QModelIndex CatalogModel::indexOf(const Node &node) const
{
    return node.parent ? createIndex(node.row, 0, &node) : QModelIndex();
}

void CatalogModel::read(Node &node)
{
    if (!node.job)
        node.job = std::make_unique<Job>();
    // The node owns the job, so the handler never outlives it.
    node.job->start(
        [reader = m_reader, path = node.item.path](const CancelToken &cancel) -> CatalogItems {
            Result<CatalogItems> items = reader(path, cancel);
            return items ? *std::move(items) : CatalogItems{CatalogItem::problem(path, items.error())};
        },
        [this, &node](CatalogItems items) {
            merge(node, std::move(items));
            Q_EMIT dataChanged(indexOf(node), indexOf(node));
            readSchemasBelow(node);
        });
}

void CatalogModel::readSchemasBelow(Node &node)
{
    if (!m_eager)
        return;
    for (const std::unique_ptr<Node> &child : node.children) {
        if (child->item.path.type <= ObjectType::Schema) {
            fetchMore(indexOf(*child));
            readSchemasBelow(*child);
        }
    }
}

void CatalogModel::merge(Node &parent, CatalogItems items)
{
    removeStale(parent, items);
    auto &children = parent.children;
    const int count = int(items.size());
    for (int row = 0; row < count;) {
        // The rows that were kept are in the order of the items, so all up to the next of them are new.
        const Node *kept = row < int(children.size()) ? children.at(row).get() : nullptr;
        std::vector<std::unique_ptr<Node>> added;
        int end = row;
        for (; end < count && (!kept || items.at(end).key != kept->item.key); ++end)
            added.push_back(std::make_unique<Node>(std::move(items.at(end)), &parent));
        if (end > row) {
            beginInsertRows(indexOf(parent), row, end - 1);
            children.insert(children.begin() + row, std::move_iterator(added.begin()),
                            std::move_iterator(added.end()));
            parent.renumber();
            endInsertRows();
        }
        if (kept) {
            Node &node = *children.at(end);
            node.item.cell = items.at(end).cell;
            if (node.job)
                read(node);
            else if (!node.item.isLazy())
                merge(node, std::move(items.at(end).children));
        }
        row = end + 1;
    }
    if (count > 0)
        Q_EMIT dataChanged(indexOf(*children.front()), indexOf(*children.back()));
}

// Removes the rows that are not among the items, and those that have moved.
void CatalogModel::removeStale(Node &parent, const CatalogItems &items)
{
    auto &children = parent.children;
    QHash<QString, qsizetype> places;
    for (std::size_t place = 0; place < items.size() && !children.empty(); ++place)
        places.insert(items.at(place).key, qsizetype(place));

    auto limit = qsizetype(items.size());
    for (int last = int(children.size()) - 1; last >= 0;) {
        int kept = last;
        while (kept >= 0 && places.value(children.at(kept)->item.key, limit) >= limit)
            --kept;
        if (kept < last) {
            beginRemoveRows(indexOf(parent), kept + 1, last);
            children.erase(children.begin() + kept + 1, children.begin() + last + 1);
            parent.renumber();
            endRemoveRows();
        }
        if (kept >= 0)
            limit = places.value(children.at(kept)->item.key);
        last = kept - 1;
    }
}

} // namespace Countersign
