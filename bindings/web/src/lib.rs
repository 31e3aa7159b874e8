//! The playground's WebAssembly module: beaconry behind messages of JSON.
//!
//! ```text
//! page                                     module
//!   reserve(length) -> address
//!   writes a request and its files there
//!   run(length of the request)  ---------> request::answer
//!   send(address, length)       <--------- progress, and then an answer or a fault
//! ```
//!
//! `request` lists what can be asked, and `source` reads flags and files. `floor` is the
//! open plan, with `regions`, `travel`, `verdict` and `save` for its beacons. `sheet`
//! converts between exact points and the places that are drawn.

mod fault;
mod floor;
mod regions;
mod request;
mod save;
mod sheet;
mod source;
mod travel;
mod verdict;

use serde::Serialize;
use std::cell::RefCell;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies so many bytes of JSON out of the memory, before it returns.
    safe fn send(address: *const u8, length: usize);
}

thread_local! {
    static INBOX: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static FLOOR: RefCell<Option<floor::Floor>> = const { RefCell::new(None) };
}

/// `FromWorker` in page/protocol.ts.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Message {
    Progress(String),
    Answer(Box<serde_json::value::RawValue>),
    Fault(fault::Fault),
    Crash(String),
}

impl Message {
    fn send(&self) {
        let json = serde_json::to_vec(self).expect("a message has only strings as keys");
        send(json.as_ptr(), json.len());
    }
}

/// Makes room for the next request.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    INBOX.set(vec![0; length]);
    INBOX.with_borrow_mut(|inbox| inbox.as_mut_ptr())
}

/// Answers the request at the start of that room. Its files fill the rest.
#[unsafe(no_mangle)]
pub extern "C" fn run(request_length: usize) {
    // A panic cannot unwind here, so the library cannot make an error of it.
    std::panic::set_hook(Box::new(|panic| {
        let text = format!("internal error; please report it with the plan: {panic}");
        Message::Crash(text).send();
    }));
    let inbox = INBOX.take();
    let (request, files) = inbox.split_at(request_length);
    match FLOOR.with_borrow_mut(|floor| request::answer(request, files, floor)) {
        Ok(answer) => Message::Answer(answer).send(),
        Err(fault) => Message::Fault(fault).send(),
    }
}
