//! Reads a picture back from its SVG, with an XML parser that refuses what is not well formed.

use domset::draw::Picture;
use quick_xml::events::Event;

pub type Point = (f32, f32);

/// Left, top, right and bottom.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rect(pub [f32; 4]);

impl Rect {
    pub fn meets(self, Self(b): Self) -> bool {
        let a = self.0;
        a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
    }

    pub fn holds(self, (x, y): Point) -> bool {
        self.meets(Self([x, y, x, y]))
    }

    pub fn grown(self, by: f32) -> Self {
        let [left, top, right, bottom] = self.0;
        Self([left - by, top - by, right + by, bottom + by])
    }
}

#[derive(Debug, Default)]
pub struct Node {
    pub rect: Rect,
    /// Its name, then the lines of its label.
    pub texts: Vec<String>,
    pub keys: String,
    pub in_conflict: bool,
}

#[derive(Debug)]
pub struct Edge {
    /// Along its whole length.
    pub points: Vec<Point>,
    pub is_solid: bool,
    pub in_conflict: bool,
}

#[derive(Debug, Default)]
pub struct Drawing {
    pub sheet: Rect,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// The white grounds of the texts on edges.
    pub patches: Vec<Rect>,
    /// All text outside of nodes.
    pub texts: Vec<String>,
}

impl Drawing {
    pub fn of(picture: &Picture) -> Self {
        let svg = picture.svg();
        let mut reader = quick_xml::Reader::from_str(&svg);
        let (mut drawing, mut in_node) = (Self::default(), false);
        loop {
            let tag = match reader.read_event().expect("well-formed XML") {
                Event::Start(tag) | Event::Empty(tag) => tag,
                Event::End(tag) => {
                    in_node &= &*tag != "g";
                    continue;
                }
                Event::Eof => return drawing,
                _ => continue,
            };
            let get =
                |name: &str| tag.try_get_attribute(name).unwrap().map(|a| a.value.to_string());
            let number = |name: &str| get(name).map_or(0.0, |text| text.parse::<f32>().unwrap());
            let (x, y) = (number("x"), number("y"));
            let rect = Rect([x, y, x + number("width"), y + number("height")]);
            let in_conflict = get("class").is_some_and(|class| class.contains("conflict"));
            match (tag.split(' ').next().unwrap(), in_node) {
                ("svg", _) => drawing.sheet = rect,
                ("g", _) => {
                    let keys = get("data-vars").unwrap();
                    drawing.nodes.push(Node { keys, in_conflict, ..Node::default() });
                    in_node = true;
                }
                ("rect", true) => drawing.nodes.last_mut().unwrap().rect = rect,
                ("rect", false) if x > 0.0 && get("stroke").is_none() => drawing.patches.push(rect),
                ("path", false) => {
                    let (points, is_solid) =
                        (along(&get("d").unwrap()), get("stroke-dasharray").is_none());
                    drawing.edges.push(Edge { points, is_solid, in_conflict });
                }
                ("text" | "tspan", _) if get("x").is_some() => {
                    let rest = &svg[reader.buffer_position() as usize..];
                    let text =
                        quick_xml::escape::unescape(&rest[..rest.find("</t").unwrap()]).unwrap();
                    match drawing.nodes.last_mut().filter(|_| in_node) {
                        Some(node) => node.texts.push(text.into()),
                        None => drawing.texts.push(text.into()),
                    }
                }
                ("rect" | "path" | "text" | "circle" | "polygon", _) => {}
                (other, _) => panic!("a picture has no <{other}>"),
            }
        }
    }

    pub fn node(&self, name: &str) -> &Node {
        self.nodes.iter().find(|node| node.texts[0] == name).expect(name)
    }

    /// Each edge as `from - to` if it is solid and `from .. to` if not, sorted.
    pub fn joins(&self, keep: impl Fn(&Edge) -> bool) -> Vec<String> {
        let name = |at: Point| {
            let node = self.nodes.iter().find(|node| node.rect.grown(4.0).holds(at));
            node.and_then(|node| node.texts.first()).map_or("?", String::as_str)
        };
        let join = |edge: &Edge| {
            let sign = if edge.is_solid { "-" } else { ".." };
            format!("{} {sign} {}", name(edge.points[0]), name(*edge.points.last().unwrap()))
        };
        let mut joins: Vec<_> = self.edges.iter().filter(|edge| keep(edge)).map(join).collect();
        joins.sort();
        joins
    }
}

/// Points of a path of `M`, `L` and `C`.
fn along(path: &str) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for piece in path.split(['M', 'L', 'C']).skip(1) {
        let pairs = piece.split_whitespace().map(|pair| pair.split_once(',').unwrap());
        let given = pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()));
        let controls: Vec<Point> = points.last().copied().into_iter().chain(given).collect();
        points.extend((1..=40).map(|step| {
            // De Casteljau's construction.
            let (t, mut rest) = (step as f32 / 40.0, controls.clone());
            let between =
                |p: &[Point]| (p[0].0 + t * (p[1].0 - p[0].0), p[0].1 + t * (p[1].1 - p[0].1));
            while rest.len() > 1 {
                rest = rest.windows(2).map(between).collect();
            }
            rest[0]
        }));
    }
    points
}
