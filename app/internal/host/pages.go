package host

// PageID is a page's place in the side bar.
type PageID int

// The pages, and how many there are.
const (
	StartPage PageID = iota
	ModelPage
	UncertaintyPage
	ScenariosPage
	BudgetPage
	DecidePage
	ResultsPage
	ComparePage
	PageCount
)
