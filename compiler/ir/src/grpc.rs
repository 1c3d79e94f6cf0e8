//! How a service is named in the path of a gRPC call.

use std::fmt::Write;

/// The import path with `.` for `/`, and then the service: `shop.v1.Orders`.
///
/// A directory's name may have characters that mean something in a URL. They are percent-encoded.
pub fn grpc_service_name(import_path: &str, service: &str) -> String {
    let mut name = String::with_capacity(import_path.len() + 1 + service.len());
    for c in import_path.chars() {
        match c {
            '/' => name.push('.'),
            '-' | '.' | '_' | '~' | '+' | '@' => name.push(c),
            _ if c.is_ascii_alphanumeric() || !c.is_ascii() => name.push(c),
            _ => _ = write!(name, "%{:02X}", u32::from(c)),
        }
    }
    name.extend([".", service]);
    name
}

#[cfg(test)]
mod tests {
    use super::grpc_service_name;

    #[test]
    fn a_name_is_the_schemas_but_for_what_a_url_cannot_hold() {
        assert_eq!(grpc_service_name("shop/v1", "Orders"), "shop.v1.Orders");
        assert_eq!(grpc_service_name("example.com/my-api", "café"), "example.com.my-api.café");
        assert_eq!(grpc_service_name(":a b/{c}?%", "S"), "%3Aa%20b.%7Bc%7D%3F%25.S");
    }
}
