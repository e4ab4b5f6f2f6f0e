#pragma once

#include "gui/common/View.h"

class QStackedWidget;

namespace Countersign {

class CatalogModel;
class CatalogTree;
class DetailsPane;

// The tree of databases beside the details of what is selected in it. Nothing is read before it is shown.
class BrowseView : public View
{
    Q_OBJECT

public:
    explicit BrowseView(Console &console);

    void activate() override;
    void refresh() override;
    void focusSearch() override;
    // Takes a database's name.
    void reveal(const QString &subject) override;

private:
    void reload();

    CatalogModel *m_catalog;
    CatalogTree *m_tree;
    DetailsPane *m_details;
    QStackedWidget *m_pages;
    QString m_shownDatabase;
};

} // namespace Countersign
