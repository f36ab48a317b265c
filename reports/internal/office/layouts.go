package office

import (
	"fmt"
	"strings"
)

const (
	namespaces     = `xmlns:a="` + drawingML + `main" xmlns:r="` + relation + `" xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"`
	rectangle      = `<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>`
	inheritColours = `<p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>`
	// masterID is the least that a master may have. Its layouts follow on.
	masterID int64 = 1 << 31
)

// The room for a slide's content in inches: alone, and beside an aside.
const (
	ContentWidth  = 12.1
	NarrowWidth   = 8.4
	ContentHeight = 4.85
)

// frame is a placeholder, on a slide of 13.33 by 7.5 inches.
type frame struct {
	id                  int
	name, kind          string
	x, y, width, height float64
	// anchor is t, ctr or b. Level is the a:lvl1pPr of its text, where that differs from the master's.
	anchor, level string
}

func plain(align string, size int, colour string) string {
	return fmt.Sprintf(`<a:lvl1pPr marL="0" indent="0" algn="%s"><a:spcBef><a:spcPts val="0"/></a:spcBef><a:buNone/>`+
		`<a:defRPr sz="%d"><a:solidFill><a:schemeClr val="%s"/></a:solidFill><a:latin typeface="+mn-lt"/></a:defRPr></a:lvl1pPr>`, align, 100*size, colour)
}

var (
	coverTitle    = frame{2, "Title", `type="ctrTitle"`, 0.9, 1.7, 11.5, 2.1, "b", plain("l", 36, "bg1")}
	coverSubtitle = frame{3, "Subtitle", `type="subTitle" idx="1"`, 0.9, 4.05, 11.5, 1.8, "t", plain("l", 20, "bg2")}
	heading       = frame{2, "Title", `type="title"`, 0.6, 0.35, ContentWidth, 1.05, "ctr", ""}
	masterBody    = frame{3, "Text", `type="body" idx="1"`, 0.6, 1.5, ContentWidth, ContentHeight, "t", ""}
	wholeContent  = frame{3, "Content", `idx="1"`, 0.6, 1.5, ContentWidth, ContentHeight, "t", ""}
	leftContent   = frame{3, "Content", `idx="1"`, 0.6, 1.5, NarrowWidth, ContentHeight, "t", ""}
	aside         = frame{4, "Aside", `type="body" idx="2"`, 9.25, 1.6, 3.45, ContentHeight - 0.1, "t", `<a:lvl1pPr><a:defRPr sz="1500"/></a:lvl1pPr>`}
	note          = frame{5, "Note", `type="body" idx="3"`, 0.6, 6.4, ContentWidth, 0.55, "t", plain("l", 11, "accent6")}
	footer        = frame{6, "Footer", `type="ftr" idx="10"`, 0.6, 7, 11, 0.3, "ctr", plain("l", 10, "accent6")}
	number        = frame{7, "Slide number", `type="sldNum" idx="11"`, 11.7, 7, 1, 0.3, "ctr", plain("r", 10, "accent6")}
)

// The layouts, in the order of their parts.
const (
	titleLayout = iota
	contentLayout
	asideLayout
)

var layouts = []struct {
	name, attributes, background string
	frames                       []frame
}{
	{"Title Slide", ` type="title"`, "tx2", []frame{coverTitle, coverSubtitle}},
	{"Title and Content", "", "", []frame{heading, wholeContent, note, footer, number}},
	{"Content with Aside", "", "", []frame{heading, leftContent, aside, note, footer, number}},
}

func (f frame) placeholder() string { return `<p:ph ` + f.kind + `/>` }

func (f frame) extent() string {
	return fmt.Sprintf(`<a:off x="%.0f" y="%.0f"/><a:ext cx="%.0f" cy="%.0f"/>`, f.x*emu, f.y*emu, f.width*emu, f.height*emu)
}

func (f frame) shapeXML(place, body string) string {
	return fmt.Sprintf(`<p:sp><p:nvSpPr><p:cNvPr id="%d" name="%s"/><p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr>%s</p:nvPr></p:nvSpPr>`+
		`<p:spPr>%s</p:spPr><p:txBody>%s</p:txBody></p:sp>`, f.id, f.name, f.placeholder(), place, body)
}

// holding is the placeholder on a slide, which takes its place and its look from the layout.
func (f frame) holding(paragraphs string) string {
	return f.shapeXML("", `<a:bodyPr><a:normAutofit/></a:bodyPr><a:lstStyle/>`+paragraphs)
}

// defined gives placeholders as a layout or the master has them.
func defined(frames ...frame) string {
	var out strings.Builder
	for _, f := range frames {
		prompt := paragraphs(f.name)
		if f == number {
			prompt = slideNumber(1)
		}
		out.WriteString(f.shapeXML(`<a:xfrm>`+f.extent()+`</a:xfrm>`+rectangle,
			fmt.Sprintf(`<a:bodyPr lIns="0" tIns="0" rIns="0" bIns="0" anchor="%s"><a:normAutofit/></a:bodyPr><a:lstStyle>%s</a:lstStyle>%s`, f.anchor, f.level, prompt)))
	}
	return out.String()
}

// slideXML is a slide, a layout or the master. Common is the rest of the opening tag of its content, and any background.
func slideXML(element, attributes, common, shapes, after string) string {
	if common == "" {
		common = ">"
	}
	return fmt.Sprintf(`<p:%s %s%s><p:cSld%s<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>%s</p:spTree></p:cSld>%s</p:%[1]s>`,
		element, namespaces, attributes, common, shapes, after)
}

func background(colour string) string {
	if colour == "" {
		return ""
	}
	return `<p:bg><p:bgPr><a:solidFill><a:schemeClr val="` + colour + `"/></a:solidFill><a:effectLst/></p:bgPr></p:bg>`
}

func (d *Deck) addMaster() {
	var list strings.Builder
	for i, l := range layouts {
		name := fmt.Sprintf("slideLayouts/slideLayout%d.xml", i+1)
		fmt.Fprintf(&list, `<p:sldLayoutId id="%d" r:id="%s"/>`, masterID+1+int64(i), d.file.link(masterPart, "slideLayout", "../"+name))
		d.file.link("ppt/"+name, "slideMaster", "../slideMasters/slideMaster1.xml")
		d.file.addXML("ppt/"+name, deckType+"slideLayout+xml",
			slideXML("sldLayout", l.attributes+` preserve="1"`, ` name="`+l.name+`">`+background(l.background), defined(l.frames...), inheritColours))
	}
	d.file.link(masterPart, "theme", "../theme/theme1.xml")
	d.file.addXML(masterPart, deckType+"slideMaster+xml",
		slideXML("sldMaster", "", ">"+background("bg1"), defined(heading, masterBody, footer, number), fill("deck-master.xml", "LAYOUTS", list.String())))
}
