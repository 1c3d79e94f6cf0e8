//! The short examples in the documentation.

/// A documentation test of these lines, after the set-up that the crate's front page shows.
macro_rules! example {
    ($($line:literal),+ $(,)?) => {
        concat!(
            "\n```\n",
            "# use specc_reflect::*;\n",
            "# let schema = Schema::load(\"sample\")?;\n",
            "# let order = schema.find(\"shop.Order\")?;\n",
            "# let codec = Codec::of(&order, Framing::Usual)?;\n",
            "# let bytes = order.from_json(r#\"{\"lines\":[{\"item\":\"tea\",\"price\":250}]}\"#)?;\n",
            "# let (view, mut value) = (order.read(&bytes)?, order.decode(&bytes)?);\n",
            $($line, "\n",)+
            "# Ok::<(), Box<dyn std::error::Error>>(())\n```",
        )
    };
}

pub(crate) use example;
