"""One conversation with the service, and every topic as it stood halfway through.

before.jsonl and after.jsonl have the two halves, and topics.jsonl the records in between.
"""
import base64
import json
import re
import time
import urllib.error
import urllib.request

import confluent_kafka

from . import text

TOKEN = "a-token-for-the-recording"


def event(document, user=None, query="", **fields):
    path = f"/v1/documents/{document}/events?wait=true" + (f"&user={user}" if user else "") + query
    return {"method": "POST", "path": path, "body": json.dumps(fields)}


def say(document, user, words, **fields):
    return event(document, user, text=words, endOfSentence=True, **fields)


def get(path):
    return {"method": "GET", "path": path}


LONG = [" ".join(text.sentences(seed, 6)) for seed in range(40, 80)]
BEFORE = [
    # A profile with hints, and the marker of a closed document.
    say("first", "ana", "we sail to okonkwo harbour and okonkwo is in the wind", seq=0),
    event("first", "ana", kind="END", seq=1),
    event("first", "ana", kind="HINTS", scope="USER", hints=["Monro"]),
    # Long enough to have folded chunks, and corrected.
    *(say("long", "ana", words, seq=seq) for seq, words in enumerate(LONG)),
    event("long", "ana", kind="CORRECTION", segment=37, text="it was a fever", seq=40),
    event("long", "ana", kind="HINTS", hints=["acme rope"], seq=41),
    event("long", "ana", text="the cost of", seq=43),
    # An alert that is on, and a loop, which a later release need not store.
    say("foreign", None, " ".join(f"x{n}" for n in range(260))),
    say("foreign", None, "no " * 20),
    say("old", "ben", "a cough"),
    event("old", "ben", kind="END"),
    say("silent", None, "the ship is in"),
    # A repeat and a dead letter.
    say("long", "ana", LONG[39], seq=39),
    say("long", "ana", "late", seq=42),
]
AFTER = [
    # First, since the first event may set off the removal of old markers.
    say("first", "ana", "okonkwo and monro sail", seq=2, id="again"),
    say("long", "ana", LONG[39], seq=39),
    say("long", "ana", "late", seq=42),
    event("long", "ana", kind="PARTIAL", text="acme rope"),
    say("long", "ana", "acme rope was monro " + LONG[0], seq=44),
    event("long", "ana", kind="CORRECTION", segment=36, text="we rest", seq=45),
    event("long", "ana", text="the wind", seq=46, words=[
        {"word": "the", "start": 1.0, "end": 1.25, "confidence": 0.5}, {"word": "wind"}]),
    event("long", "ana", seq=47, alternatives=[
        {"text": "was wind", "score": -1}, {"text": "was wend", "score": -0.5}]),
    event("vosk", None, "&format=vosk&seq=0", text="the quarter"),
    event("socket", "cleo", "&seq=0", text="a margin") | {"stream": True},
    get("/v1/documents/long?user=ana"),
    get("/v1/documents?user=ana&limit=1&offset=1"),
    get("/v1/documents/long/next?user=ana&prefix=s&limit=2"),
    get("/v1/documents/long/arpa?user=ana"),
    event("long", "ana", kind="END", seq=48),
    get("/v1/users/ana?limit=3"),
    say("second", "ana", "okonkwo was in the harbour"),
    event("foreign", None, kind="END"),
    {"method": "DELETE", "path": "/v1/users/ben"},
    get("/v1/users/ben"),
    get("/v1/documents/old?user=ben"),
    *map(get, ["/", "/health/live", "/health/ready", "/metrics"]),
]


def ask(url, request):
    body = request.get("body", "").encode() or None
    headers = {"Authorization": "Bearer " + TOKEN, "Content-Type": "application/json"}
    try:
        reply = urllib.request.urlopen(
            urllib.request.Request(url + request["path"], body, headers, method=request["method"]))
    except urllib.error.HTTPError as refusal:
        reply = refusal
    content = reply.read().decode()
    exchange = request | {"status": reply.status}
    if reply.headers.get_content_type() == "application/json":
        exchange["answer"] = json.loads(content)
    elif request["path"] == "/metrics":
        exchange["contains"] = re.findall(r"^# TYPE livelm_.*", content, re.MULTILINE)
    return exchange


def dump(kafka):
    consumer = confluent_kafka.Consumer(
        {"bootstrap.servers": kafka, "group.id": "unused", "enable.auto.commit": False,
         "enable.partition.eof": True, "isolation.level": "read_committed"})
    for name, topic in sorted(consumer.list_topics().topics.items()):
        for partition in sorted(topic.partitions) if name.startswith("livelm.") else []:
            consumer.assign([confluent_kafka.TopicPartition(name, partition, confluent_kafka.OFFSET_BEGINNING)])
            while not (record := consumer.poll()).error():
                key, value = (None if part is None else base64.b64encode(part).decode()
                              for part in (record.key(), record.value()))
                yield {"topic": name, "partition": partition, "timestamp": record.timestamp()[1],
                       "key": key, "value": value}
    consumer.close()


def record(release):
    server = release.start("serve", "--model=best.livelm", "--kafka-port=0", "--http-port=0", "--partitions=2",
                           "--idle-timeout=1m", LIVELM_TOKEN=TOKEN)
    try:
        ready = next(line for line in server.stderr if "ready: " in line)
        kafka, url = re.search(r"Kafka at (\S+),.* HTTP at (\S+)", ready).groups()
        release.keep_lines("before.jsonl", (
            {k: v for k, v in ask(url, request).items() if k != "answer"} for request in BEFORE))
        time.sleep(5)  # For the sums of windows, which are sent once a second.
        release.keep_lines("topics.jsonl", dump(kafka))
        release.keep_lines("after.jsonl", (ask(url, request) for request in AFTER))
    finally:
        server.terminate()
        server.communicate()
